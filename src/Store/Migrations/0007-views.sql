create view today as
select $today$ as date from zone_offsets where since <= $now$ order by since desc limit 1;

$dropview$ pending_changes;
$replaceview$ pending_changes as
select h.number as memo_number, a.old_root as root, cast(a.effective_date as $date$) as effective_date,
  case when h.status = 'needs_review' then 'awaiting review' when h.anticipated = 1 then 'anticipated' else 'not yet effective' end as why,
  a.new_root, h.issuer, h.event, a.memo_id
from adjustment_rows a join heads h on h.id = a.memo_id
where h.status = 'needs_review'
   or (h.status in ('auto_approved', 'approved') and h.cancelled = 0
       and (h.anticipated = 1 or cast(a.effective_date as $date$) > (select date from today)));

create view cautions as
select root, code, memo_number, cast(since as $date$) as since, message, cast(until as $date$) as until
from caution_rows
where code <> 'old' or cast(since as $date$) <= (select date from today);

create view breaks as
select root, cast(as_of as $date$) as as_of, source, kind, ledger, reference from break_rows;

$dropview$ wordings;
$replaceview$ wordings as
select w.wording_id as id, w.wording, w.state,
  (select count(*) from memo_wordings m join heads h on h.id = m.memo_id
   where m.wording_id = w.wording_id and h.status = 'needs_review' and w.state <> 'accepted') as memos,
  w.event, w.decided_by, w.decided_at, w.proposed_by, w.revocation_by
from wording_rows w;
