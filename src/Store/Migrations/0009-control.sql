-- Each row's hash covers the row before. A change of published terms also names the revision that it is about.
create table audit_rows (
  id bigint primary key,
  at text not null,
  actor text not null,
  action text not null,
  subject text not null,
  detail text not null,
  revision_id bigint references revisions (id),
  hash text not null
);
create index audit_rows_by_subject on audit_rows (subject, id);

create index audit_rows_by_revision on audit_rows (revision_id);

create view audit_log as
select a.at, a.actor, a.action, a.subject, a.detail, a.id, a.hash, r.memo_id, r.terms
from audit_rows a left join revisions r on r.id = a.revision_id;

-- Who and what changed a memo's published terms, where its own revision does not say.
alter table states add column actor text;
alter table states add column cause text;

-- The account that uploaded a file or had it read, and else the source that it came from.
alter table files add column sent_by text;
alter table files add column source_name text;

$dropview$ documents;
$replaceview$ documents as
select f.sha256, f.source, f.status, f.error, f.warning, f.name, f.size, f.received_at, f.memo_id, h.number as memo_number,
  coalesce(f.sent_by, f.source_name) as received_from
from files f left join heads h on h.id = f.memo_id;

-- How a listing disagrees with a published memo; and the last revision of any memo at the time that a listed entry changed.
alter table heads add column dispute text;
create index heads_in_dispute on heads (id) where dispute is not null;
alter table listings add column changed_after bigint;

-- It was already published when its entry in a listing came or changed, so the listing cannot withdraw it.
alter table heads add column listed_late bigint not null default 0;

-- What was read as a memo may be a client's statement, so viewers do not see it until it is approved.
alter table heads add column restricted bigint not null default 0;
update heads set restricted = 1
where status in ('needs_review', 'rejected') and id in (select memo_id from files where insisted = 1);

-- How many of the memos that a wording has cleared were drawn for audit for that reason.
alter table wording_rows add column audited bigint not null default 0;

-- The name under which each person of the sign-in provider acts. It never changes, so nobody can be two people.
create table provider_accounts (subject text primary key, name text not null unique);

insert into marks (name, value) select 'start the audit log', '1' where exists (select 1 from heads) or exists (select 1 from accounts);
