create trigger append_only before update or delete on audit_rows for each row execute function refuse_change();
