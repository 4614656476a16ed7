create table memo_search (rowid bigint primary key, body text not null);
create index memo_search_words on memo_search using gin (to_tsvector('simple', body));

create function refuse_change() returns trigger language plpgsql as 'begin raise exception ''history is append-only''; end';
create trigger append_only before update or delete on revisions for each row execute function refuse_change();
create trigger append_only before update or delete on revision_changes for each row execute function refuse_change();
create trigger append_only before update or delete on extractions for each row execute function refuse_change();
create trigger append_only before update or delete on states for each row execute function refuse_change();
