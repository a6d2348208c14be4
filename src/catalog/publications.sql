-- What format 4 adds to format 3.

-- The bibliographic records that `link-bib` has found to hold a work. What one does not say is empty.
CREATE TABLE IF NOT EXISTS publications (
    work INTEGER NOT NULL,
    year TEXT NOT NULL,
    title TEXT NOT NULL,
    publisher TEXT NOT NULL,
    language TEXT NOT NULL,
    number TEXT NOT NULL,
    PRIMARY KEY (work, year, title, publisher, language, number)
) WITHOUT ROWID;
CREATE INDEX IF NOT EXISTS publications_by_number ON publications (number) WHERE number != '';
