-- The public interface. Columns may be added; none may be removed or renamed.

create view documents as
select f.sha256, f.source, f.status, f.error, f.warning, f.name, f.size, f.received_at, f.memo_id, h.number as memo_number
from files f left join heads h on h.id = f.memo_id;

create view memos as
select h.number, cast(h.memo_date as $date$) as date, h.issuer, h.event, h.status, h.id, h.version,
  cast(h.effective_date as $date$) as effective_date, h.anticipated, h.is_update, h.subject, s.number as superseded_by, h.received_at
from heads h left join heads s on s.id = h.superseded_by;

create view review_queue as
select h.number as memo_number, d.path, d.code, d.message, d.suggestion, h.id as memo_id, cast(h.effective_date as $date$) as effective_date, h.queued_at
from heads h join doubt_rows d on d.memo_id = h.id
where h.status = 'needs_review';

create view audits as
select number as memo_number, id as memo_id, audit as outcome from heads where audit is not null;

create view history as
select h.number as memo_number, r.memo_id, r.id as revision, r.created_at as changed_at, r.actor, r.action, c.path, c.old_value, c.new_value, r.note
from revisions r join heads h on h.id = r.memo_id left join revision_changes c on c.revision_id = r.id;

create view catalog as
select l.number, cast(l.posted as $date$) as posted, cast(l.effective_date as $date$) as effective_date, l.title, l.event,
  case when exists (select 1 from heads h where h.number = l.number and h.status <> 'rejected') then 'stored'
       when l.adjusts = 1 then 'wanted' else 'skipped' end as status,
  l.issuer, l.symbols
from listings l;

create view adjustments as
select h.number as memo_number, a.product, a.old_root, a.new_root, cast(a.effective_date as $date$) as effective_date,
  a.multiplier, a.contract_multiplier, a.strike_divisor, a.strike_reduction,
  a.settlement, cast(a.accelerated_expiration as $date$) as accelerated_expiration, a.listed_series_only, h.anticipated, h.event, a.memo_id
from adjustment_rows a join heads h on h.id = a.memo_id
where h.status in ('auto_approved', 'approved');

create view deliverables as
select h.number as memo_number, c.product, c.root, cast(c.effective_date as $date$) as effective_date,
  c.kind, c.quantity, c.symbol, c.cusip, c.amount, c.allocation, c.delayed, c.name, c.security_type, c.note, h.anticipated, c.memo_id
from component_rows c join heads h on h.id = c.memo_id
where c.scope = 'memo' and h.status in ('auto_approved', 'approved');

create view strikes as
select h.number as memo_number, a.old_root, a.new_root, cast(a.effective_date as $date$) as effective_date, s.old_strike, s.new_strike, s.memo_id
from strike_rows s join adjustment_rows a on a.memo_id = s.memo_id and a.step = s.step join heads h on h.id = s.memo_id
where h.status in ('auto_approved', 'approved');

create view series as
select h.number as memo_number, a.old_root, a.new_root, cast(a.effective_date as $date$) as effective_date,
  s.call_put, cast(s.expiration as $date$) as expiration, s.strike, s.memo_id
from series_rows s join adjustment_rows a on a.memo_id = s.memo_id and a.step = s.step join heads h on h.id = s.memo_id
where h.status in ('auto_approved', 'approved');

create view contract_terms as
select h.number as memo_number, c.product, c.root, cast(c.effective_date as $date$) as effective_date,
  c.kind, c.quantity, c.symbol, c.cusip, c.amount, c.allocation, c.delayed, c.multiplier,
  cast(c.effective_date as $date$) as valid_from, cast(c.valid_to as $date$) as valid_to, c.name, c.security_type, c.note, c.memo_id
from component_rows c join heads h on h.id = c.memo_id
where c.scope = 'period';

create view pending_changes as
select h.number as memo_number, a.old_root as root, cast(a.effective_date as $date$) as effective_date,
  case when h.status = 'needs_review' then 'awaiting review' when h.anticipated = 1 then 'anticipated' else 'not yet effective' end as why,
  a.new_root, h.issuer, h.event, a.memo_id
from adjustment_rows a join heads h on h.id = a.memo_id
where h.status = 'needs_review'
   or (h.status in ('auto_approved', 'approved') and (h.anticipated = 1 or cast(a.effective_date as $date$) > current_date));
