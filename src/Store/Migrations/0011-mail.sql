-- What a reader of the e-mail that a file came in would see beside it, as JSON.
alter table files add column mail_notes text;

-- How far each IMAP folder has been read. It moves in the transaction that stores the messages.
create table mail_cursors (
  folder text primary key,
  uid_validity bigint not null,
  last_uid bigint not null,
  missed_uids text not null      -- those up to last_uid that the server would not give, separated by spaces
);

-- OAuth's tokens, which the nodes share. No view shows them.
create table mail_tokens (
  grant_key text primary key,    -- a hash of the settings that they were granted under
  access_token text,
  expires_at text,
  refresh_token text
);
