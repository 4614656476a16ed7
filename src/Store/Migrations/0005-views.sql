-- The public interface. A view is replaced in place where the engine can, so that the grants on it stay.

$dropview$ memos;
$replaceview$ memos as
select h.number, cast(h.memo_date as $date$) as date, h.issuer, h.event, h.status, h.id, h.version,
  cast(h.effective_date as $date$) as effective_date, h.anticipated, h.is_update, h.subject, s.number as superseded_by, h.received_at,
  h.cancelled
from heads h left join heads s on s.id = h.superseded_by;

$dropview$ history;
$replaceview$ history as
select h.number as memo_number, r.memo_id, r.id as revision, r.created_at as changed_at, r.actor, r.action, c.path, c.old_value, c.new_value, r.note
from revisions r join heads h on h.id = r.memo_id left join revision_changes c on c.revision_id = r.id
union all
select h.number, e.memo_id, e.revision_id, s.created_at, s.actor, 'wording ' || s.action, null, null, null, w.wording_id || ': ' || w.wording
from wording_steps s join wording_rows w on w.wording_id = s.wording_id
  left join wording_effects e on e.step_id = s.id left join heads h on h.id = e.memo_id;

$dropview$ adjustments;
$replaceview$ adjustments as
select h.number as memo_number, a.product, a.old_root, a.new_root, cast(a.effective_date as $date$) as effective_date,
  a.multiplier, a.contract_multiplier, a.strike_divisor, a.strike_reduction,
  a.settlement, cast(a.accelerated_expiration as $date$) as accelerated_expiration, a.listed_series_only, h.anticipated, h.event, a.memo_id
from adjustment_rows a join heads h on h.id = a.memo_id
where h.status in ('auto_approved', 'approved') and h.cancelled = 0;

$dropview$ deliverables;
$replaceview$ deliverables as
select h.number as memo_number, c.product, c.root, cast(c.effective_date as $date$) as effective_date,
  c.kind, c.quantity, c.symbol, c.cusip, c.amount, c.allocation, c.delayed, c.name, c.security_type, c.note, h.anticipated, c.memo_id, c.currency
from component_rows c join heads h on h.id = c.memo_id
where c.scope = 'memo' and h.status in ('auto_approved', 'approved') and h.cancelled = 0;

$dropview$ strikes;
$replaceview$ strikes as
select h.number as memo_number, a.old_root, a.new_root, cast(a.effective_date as $date$) as effective_date, s.old_strike, s.new_strike, s.memo_id
from strike_rows s join adjustment_rows a on a.memo_id = s.memo_id and a.step = s.step join heads h on h.id = s.memo_id
where h.status in ('auto_approved', 'approved') and h.cancelled = 0;

$dropview$ series;
$replaceview$ series as
select h.number as memo_number, a.old_root, a.new_root, cast(a.effective_date as $date$) as effective_date,
  s.call_put, cast(s.expiration as $date$) as expiration, s.strike, s.memo_id
from series_rows s join adjustment_rows a on a.memo_id = s.memo_id and a.step = s.step join heads h on h.id = s.memo_id
where h.status in ('auto_approved', 'approved') and h.cancelled = 0;

$dropview$ contract_terms;
$replaceview$ contract_terms as
select h.number as memo_number, c.product, c.root, cast(c.effective_date as $date$) as effective_date,
  c.kind, c.quantity, c.symbol, c.cusip, c.amount, c.allocation, c.delayed, c.multiplier,
  cast(c.effective_date as $date$) as valid_from, cast(c.valid_to as $date$) as valid_to, c.name, c.security_type, c.note, c.memo_id, c.currency
from component_rows c join heads h on h.id = c.memo_id
where c.scope = 'period';

$dropview$ pending_changes;
$replaceview$ pending_changes as
select h.number as memo_number, a.old_root as root, cast(a.effective_date as $date$) as effective_date,
  case when h.status = 'needs_review' then 'awaiting review' when h.anticipated = 1 then 'anticipated' else 'not yet effective' end as why,
  a.new_root, h.issuer, h.event, a.memo_id
from adjustment_rows a join heads h on h.id = a.memo_id
where h.status = 'needs_review'
   or (h.status in ('auto_approved', 'approved') and h.cancelled = 0 and (h.anticipated = 1 or cast(a.effective_date as $date$) > current_date));

create view wordings as
select w.wording_id as id, w.wording, w.state,
  (select count(*) from memo_wordings m join heads h on h.id = m.memo_id
   where m.wording_id = w.wording_id and h.status = 'needs_review' and w.state <> 'accepted') as memos,
  w.event, w.decided_by, w.decided_at, w.proposed_by
from wording_rows w;
