-- The tables are private; the views are the interface. Times are ISO 8601 in UTC and dates are yyyy-MM-dd, as text.
-- Words between dollar signs are filled in by the dialect.

-- Originals, in pieces, so that the font which every OCC memo embeds is kept once.
create table blobs (sha256 text primary key, content $blob$ not null);

create table files (
  id $id$,
  sha256 text unique,            -- null for a file refused unread
  parts text not null,           -- hashes of blobs, in order, separated by spaces
  name text not null,
  source text not null,
  size bigint not null,
  received_at text not null,
  status text not null,
  error text,
  warning text,
  expected_number bigint,
  attempts bigint not null,
  lease_until text,
  memo_id bigint
);
create index files_by_status on files (status, id);
create index files_by_memo on files (memo_id);

create table extractions (
  id $id$,
  file_id bigint not null references files (id),
  created_at text not null,
  model text not null,
  detail $blob$ not null         -- gzipped JSON: terms, findings, evidence, text
);

-- The present state of each memo, derived from its revisions and its family.
create table heads (
  id $id$,
  number bigint,
  version bigint not null,
  revision_id bigint not null,
  status text not null,
  superseded_by bigint,
  revises bigint,
  memo_date text,
  issuer text,
  event text not null,
  subject text,
  roots text not null,
  anticipated bigint not null,
  is_update bigint not null,
  effective_date text,
  received_at text not null,
  queued_at text,
  skipped_review bigint not null,
  audit text,
  postponed_until text,
  claimed_by text,
  claimed_until text
);
create index heads_by_number on heads (number);
create index heads_by_status on heads (status, effective_date);
create index heads_by_audit on heads (audit) where audit is not null;

create table revisions (
  id $id$,
  memo_id bigint not null references heads (id),
  extraction_id bigint not null references extractions (id),
  created_at text not null,
  actor text not null,
  action text not null,
  note text,
  standing text not null,
  by_analyst bigint not null,    -- an analyst has had a hand in these terms
  changed_by text,               -- whose change still lacks a second pair of eyes
  terms text not null,           -- JSON; the only place where decimals are exact
  doubts text not null
);
create index revisions_by_memo on revisions (memo_id, id);

create table revision_changes (
  revision_id bigint not null references revisions (id),
  path text not null,
  old_value text,
  new_value text,
  primary key (revision_id, path)
);

-- What each memo's status and terms were from each moment on. Rows with a change are the change feed.
create table states (
  id $id$,
  memo_id bigint not null references heads (id),
  revision_id bigint not null references revisions (id),
  created_at text not null,
  status text not null,
  change text
);
create index states_by_memo on states (memo_id, id);

-- Every key that a memo ever had, so that a family can be found as of any time.
create table memo_keys (memo_key text not null, memo_id bigint not null references heads (id), primary key (memo_key, memo_id));
create index memo_keys_by_memo on memo_keys (memo_id);

create table doubt_rows (
  memo_id bigint not null references heads (id),
  place bigint not null,
  path text not null,
  code text not null,
  message text not null,
  suggestion text,
  primary key (memo_id, place)
);
create index doubt_rows_by_code on doubt_rows (code, memo_id);

create table adjustment_rows (
  memo_id bigint not null references heads (id),
  step bigint not null,
  product text not null,
  old_root text not null,
  new_root text,
  effective_date text,
  multiplier numeric,
  contract_multiplier numeric,
  strike_divisor numeric,
  strike_reduction numeric,
  settlement text,
  accelerated_expiration text,
  listed_series_only bigint not null
);
create index adjustment_rows_by_memo on adjustment_rows (memo_id, step);
create index adjustment_rows_by_old on adjustment_rows (old_root);
create index adjustment_rows_by_new on adjustment_rows (new_root);
create index adjustment_rows_by_date on adjustment_rows (effective_date);

create table strike_rows (memo_id bigint not null references heads (id), step bigint not null, old_strike numeric not null, new_strike numeric not null);
create index strike_rows_by_memo on strike_rows (memo_id, step);

create table series_rows (
  memo_id bigint not null references heads (id),
  step bigint not null,
  call_put text not null,
  expiration text not null,
  strike numeric not null
);
create index series_rows_by_memo on series_rows (memo_id, step);

-- Components of two scopes: as a memo states them, and over the period in which they held.
create table component_rows (
  scope text not null,
  memo_id bigint not null references heads (id),
  product text not null,
  root text,
  effective_date text,
  valid_to text,
  multiplier numeric,
  place bigint not null,
  kind text not null,
  quantity numeric,
  symbol text,
  name text,
  security_type text,
  cusip text,
  amount numeric,
  allocation numeric,
  delayed bigint not null,
  note text
);
create index component_rows_by_memo on component_rows (memo_id, scope);
create index component_rows_by_root on component_rows (root, scope, effective_date, place);

create table listings (
  number bigint primary key,
  posted text,
  effective_date text,
  title text,
  issuer text,
  event text,
  symbols text,
  adjusts bigint not null
);

create table fetches (number bigint primary key, stored bigint not null, attempts bigint not null, next_try_at text);
create table inbox_files (path text primary key, stamp text not null);
create table source_states (name text primary key, last_success_at text, last_document_at text, last_error_at text, last_error text, blocked bigint not null);
create table leases (name text primary key, holder text not null, lease_until text not null);
create table marks (name text primary key, value text not null);

create table models (id $id$, created_at text not null, replaces bigint, approvals bigint not null, adopted bigint not null, summary text not null, content text not null);

create table accounts (name text primary key, role text not null, password_hash text not null, stamp text not null, failures bigint not null, locked_until text);
create table tokens (sha256 text primary key, account text not null references accounts (name), created_at text not null);
create table protection_keys (id $id$, xml text not null);

create table watched (symbol text primary key);
create table alerts (id $id$, alert_key text not null unique, created_at text not null, payload text not null, addressed bigint not null);
create index alerts_unaddressed on alerts (id) where addressed = 0;
create table deliveries (
  alert_id bigint not null references alerts (id),
  webhook text not null,
  attempts bigint not null,
  next_try_at text,              -- null once delivered
  error text,
  primary key (alert_id, webhook)
);
create index deliveries_due on deliveries (next_try_at) where next_try_at is not null;
