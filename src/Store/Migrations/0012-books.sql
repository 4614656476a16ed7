-- What was chosen when a book was saved. With no day to carry it to, it is carried to today.
alter table books add column carry_to text;
alter table books add column unreviewed bigint not null default 0;
alter table books add column column_roles text not null default '';  -- ROLE=HEADING, one to a line

-- The roles that people have given to columns, for all files with the same header.
create table column_roles (header_key text primary key, roles text not null, set_by text not null, set_at text not null);

create index reference_rows_by_root on reference_rows (root);

create table break_notes (root text not null, kind text not null, owner text, note text, primary key (root, kind));

-- An acceptance is of one difference, so it lapses when either side changes. A side that has nothing is ''.
create table break_acceptances (
  root text not null,
  kind text not null,
  ledger text not null,
  reference text not null,
  reason text not null,
  accepted_by text not null,
  accepted_at text not null,
  primary key (root, kind, ledger, reference)
);

$dropview$ breaks;
$replaceview$ breaks as
select b.root, cast(b.as_of as $date$) as as_of, b.source, b.kind, b.ledger, b.reference,
  n.owner, n.note, a.accepted_by, a.accepted_at, a.reason as accepted_reason
from break_rows b
left join break_notes n on n.root = b.root and n.kind = b.kind
left join break_acceptances a
  on a.root = b.root and a.kind = b.kind and a.ledger = coalesce(b.ledger, '') and a.reference = coalesce(b.reference, '');
