-- A cancellation on one root now puts the same event on other roots in doubt, so cautions and their keys are derived again.
delete from marks where name = 'derive again after memo';
insert into marks (name, value) select 'derive again after memo', '0' where exists (select 1 from heads) or exists (select 1 from listings);
