create trigger audit_rows_no_update before update on audit_rows begin select raise(abort, 'history is append-only'); end;
create trigger audit_rows_no_delete before delete on audit_rows begin select raise(abort, 'history is append-only'); end;
