-- The process that has a file in hand, so that its death shows at once; and whether someone insists that it is a memo.
alter table files add column holder text;
alter table files add column insisted bigint not null default 0;
create index files_by_source on files (source);

-- Release 1.0 set aside healthy files that were in hand when it was killed. With two attempts, each is tried in a process of its own.
update files set status = 'pending', error = null, attempts = 2, lease_until = null where status = 'failed' and error like 'Set aside%';

-- The memos of a file after its first, which is files.memo_id.
create table further_memos (file_id bigint not null references files (id), memo_id bigint not null references heads (id), primary key (memo_id, file_id));

alter table heads add column cancelled bigint not null default 0;
alter table component_rows add column currency text;

-- Every wording that has held up a memo. Its state follows from its steps.
create table wording_rows (
  wording_id text primary key,
  event text not null,
  wording text not null,
  state text not null,
  proposed_by text,
  decided_by text,
  decided_at text
);

-- The wordings that each memo's present revision is in doubt about, whether or not they are accepted.
create table memo_wordings (
  wording_id text not null references wording_rows (wording_id),
  memo_id bigint not null references heads (id),
  doubt text not null,           -- JSON
  primary key (wording_id, memo_id)
);
create index memo_wordings_by_memo on memo_wordings (memo_id);

create table wording_steps (id $id$, wording_id text not null references wording_rows (wording_id), created_at text not null, actor text not null, action text not null);

-- The memos that a step bore on, as they then were.
create table wording_effects (
  step_id bigint not null references wording_steps (id),
  memo_id bigint not null references heads (id),
  revision_id bigint not null references revisions (id),
  primary key (memo_id, step_id)
);

-- What follows from the stored terms is derived again, by today's rules.
insert into marks (name, value) select 'derive again after memo', '0' where exists (select 1 from heads);
