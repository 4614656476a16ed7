create virtual table memo_search using fts5(body, detail = none);

create trigger revisions_no_update before update on revisions begin select raise(abort, 'history is append-only'); end;
create trigger revisions_no_delete before delete on revisions begin select raise(abort, 'history is append-only'); end;
create trigger revision_changes_no_update before update on revision_changes begin select raise(abort, 'history is append-only'); end;
create trigger revision_changes_no_delete before delete on revision_changes begin select raise(abort, 'history is append-only'); end;
create trigger extractions_no_update before update on extractions begin select raise(abort, 'history is append-only'); end;
create trigger extractions_no_delete before delete on extractions begin select raise(abort, 'history is append-only'); end;
create trigger states_no_update before update on states begin select raise(abort, 'history is append-only'); end;
create trigger states_no_delete before delete on states begin select raise(abort, 'history is append-only'); end;
