-- A memo is due on a day that a doubt suggests for it.
create index doubt_rows_by_suggestion on doubt_rows (suggestion) where length(suggestion) = 10;

-- A cancellation on one root now puts the same event on other roots in doubt, so cautions and their keys are derived again.
delete from marks where name = 'derive again after memo';
insert into marks (name, value) select 'derive again after memo', '0' where exists (select 1 from heads) or exists (select 1 from listings);
