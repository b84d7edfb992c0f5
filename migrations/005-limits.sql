-- From this format on, an auction may have limits, tie-breaks, attributes of goods, or be an assignment stage.
-- They are stored in the JSON of existing columns, so no table changes. The new number makes an earlier Bidbench
-- refuse the file, where it would otherwise drop those fields and give the prices of another auction.
SELECT 1;
