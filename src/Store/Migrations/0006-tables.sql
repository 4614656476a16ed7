-- An analyst's choice between "revises" and "separate", by the other memo's key; and a decision that awaits a second person. JSON.
alter table revisions add column rulings text;
alter table revisions add column proposal text;

alter table heads add column proposed_by text;
create index heads_by_proposer on heads (proposed_by) where proposed_by is not null;
create index heads_by_date on heads (memo_date);
update heads set proposed_by = (select r.changed_by from revisions r where r.id = heads.revision_id and r.action = 'proposed')
where status = 'needs_review';

-- In release 1.0, approving a memo that might revise another said that both stand.
alter table heads add column kept_apart_from text;
update heads set kept_apart_from = (
  select coalesce('#' || o.number, 'id ' || o.id) from heads o
  where o.id = heads.revises and o.status <> 'superseded' and (o.number is null or heads.number is null or o.number <> heads.number))
where status = 'approved';

alter table wording_rows add column revocation_by text;

-- The tickers and CUSIPs that a memo has ever borne on, and those that a root delivers. Tickers are without their punctuation.
create table security_keys (security_key text not null, memo_id bigint not null references heads (id), primary key (security_key, memo_id));
alter table component_rows add column security_key text;
create index component_rows_by_security on component_rows (security_key) where scope = 'period';
create index component_rows_by_cusip on component_rows (cusip) where scope = 'period';

alter table listings add column listed_at text;
create table listing_roots (root text not null, number bigint not null references listings (number), primary key (root, number));
create index listing_roots_by_number on listing_roots (number);

-- Derived from the memos, the listings and the references, in the transaction that changes any of them.
create table caution_rows (
  root text not null,
  code text not null,
  memo_number bigint,
  since text not null,
  until text,
  message text not null,
  shows_missing_memo bigint not null
);
create index caution_rows_by_root on caution_rows (root);
create index caution_rows_of_missing on caution_rows (since) where shows_missing_memo = 1;

create table reference_files (
  id $id$,
  file_id bigint not null references files (id),
  kind text not null,
  source text not null,
  as_of text not null,
  stored_at text not null
);
create table reference_rows (
  reference_id bigint not null references reference_files (id),
  root text not null,
  entry text not null,           -- JSON
  primary key (reference_id, root)
);
create table break_rows (root text not null, as_of text not null, source text not null, kind text not null, ledger text, reference text);
create index break_rows_by_root on break_rows (root);

-- Holdings. No view shows them.
create table books (name text primary key, file_name text not null, held_on text not null, opened_column text, saved_by text not null, saved_at text not null, content $blob$ not null);
create table book_roots (root text not null, book text not null references books (name), primary key (root, book));

-- The rows of the Wanted page that someone has taken off it.
create table dismissals (subject text primary key, actor text not null, created_at text not null);

-- From when on the firm's clock is how many minutes ahead of UTC, so that SQL knows what day it is.
create table zone_offsets (since text primary key, minutes bigint not null);

delete from marks where name = 'derive again after memo';
insert into marks (name, value) select 'derive again after memo', '0' where exists (select 1 from heads) or exists (select 1 from listings);
