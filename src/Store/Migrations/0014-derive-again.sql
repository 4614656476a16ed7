-- Overtaken adjustments and inferred notices change what is derived from memos that are already on file.
delete from marks where name = 'derive again after memo';
insert into marks (name, value) select 'derive again after memo', '0' where exists (select 1 from heads) or exists (select 1 from listings);
