-- Whose turn it is, and whether the memo waits for a full copy and not for an analyst.
alter table heads add column assigned_to text;
alter table heads add column needs_copy bigint not null default 0;

-- One narrow index gives a memo's place in a long queue.
alter table heads add column in_queue bigint not null default 0;
update heads set in_queue = 1 where status = 'needs_review' or dispute is not null;
create index heads_in_queue on heads (effective_date, id, postponed_until) where in_queue = 1;
create index heads_assigned on heads (assigned_to) where assigned_to is not null;
create index heads_by_revised on heads (revises) where revises is not null;
create index revision_changes_by_old on revision_changes (substr(old_value, 1, 10));
create index listings_by_date on listings (effective_date);
create index notice_rows_by_end on notice_rows (kind, valid_to, valid_from);
create index caution_rows_of_expiry on caution_rows (since) where code = 'component_expired';

-- What colleagues say about a memo without deciding it.
create table memo_notes (
  id $id$,
  memo_id bigint not null references heads (id),
  revision_id bigint not null references revisions (id),
  created_at text not null,
  actor text not null,
  action text not null,
  note text not null
);
create index memo_notes_by_memo on memo_notes (memo_id, id);

$dropview$ review_queue;
$replaceview$ review_queue as
select h.number as memo_number, d.path, d.code, d.message, d.suggestion, h.id as memo_id, cast(h.effective_date as $date$) as effective_date, h.queued_at,
  h.assigned_to
from heads h join doubt_rows d on d.memo_id = h.id
where h.in_queue = 1;

$dropview$ history;
$replaceview$ history as
select h.number as memo_number, r.memo_id, r.id as revision, r.created_at as changed_at, r.actor, r.action, c.path, c.old_value, c.new_value, r.note
from revisions r join heads h on h.id = r.memo_id left join revision_changes c on c.revision_id = r.id
union all
select h.number, e.memo_id, e.revision_id, s.created_at, s.actor, 'wording ' || s.action, null, null, null, w.wording_id || ': ' || w.wording
from wording_steps s join wording_rows w on w.wording_id = s.wording_id
  left join wording_effects e on e.step_id = s.id left join heads h on h.id = e.memo_id
union all
select h.number, s.memo_id, s.revision_id, s.created_at, s.actor, 'terms ' || s.change, null, null, null, s.cause
from states s join heads h on h.id = s.memo_id where s.cause is not null
union all
select h.number, n.memo_id, n.revision_id, n.created_at, n.actor, n.action, null, null, null, n.note
from memo_notes n join heads h on h.id = n.memo_id;
