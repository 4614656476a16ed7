-- Derived from the memos, in the transaction that changes any of them.
create table notice_rows (
  root text not null,
  kind text not null,
  valid_from text not null,
  valid_to text,                 -- the first day that it no longer holds for
  memo_number bigint,
  basis text not null,
  message text not null
);
create index notice_rows_by_root on notice_rows (root);

create view notices as
select root, kind, cast(valid_from as $date$) as valid_from, cast(valid_to as $date$) as valid_to, memo_number, basis, message
from notice_rows;

create view securities as
select distinct c.symbol, c.cusip, c.name, c.security_type, cast(c.effective_date as $date$) as valid_from,
  cast(c.valid_to as $date$) as valid_to, h.number as memo_number
from component_rows c join heads h on h.id = c.memo_id
where c.scope = 'period' and c.kind = 'security';

-- The issuer of a security that a root delivers and is not named for.
alter table component_rows add column issuer_key text;
create index component_rows_by_issuer on component_rows (issuer_key) where scope = 'period' and issuer_key is not null;

-- A listed memo is also wanted if it gives a notice, or if an alert or an expiration summary names it.
alter table listings add column wanted bigint not null default 0;

$dropview$ catalog;
$replaceview$ catalog as
select l.number, cast(l.posted as $date$) as posted, cast(l.effective_date as $date$) as effective_date, l.title, l.event,
  case when exists (select 1 from heads h where h.number = l.number and h.status <> 'rejected') then 'stored'
       when l.adjusts = 1 or l.wanted = 1 then 'wanted' else 'skipped' end as status,
  l.issuer, l.symbols
from listings l;

-- What follows from the stored terms is derived again, by today's rules.
delete from marks where name = 'derive again after memo';
insert into marks (name, value) select 'derive again after memo', '0' where exists (select 1 from heads) or exists (select 1 from listings);
