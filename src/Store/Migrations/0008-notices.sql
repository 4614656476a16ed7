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

-- What follows from the stored terms is derived again, by today's rules.
delete from marks where name = 'derive again after memo';
insert into marks (name, value) select 'derive again after memo', '0' where exists (select 1 from heads) or exists (select 1 from listings);
