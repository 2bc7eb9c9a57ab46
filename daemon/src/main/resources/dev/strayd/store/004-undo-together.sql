-- The first write of a command whose writes make sense only together, such as a split. They are undone together.
ALTER TABLE writes ADD COLUMN together INTEGER;

CREATE INDEX writes_together ON writes (together) WHERE together IS NOT NULL;
