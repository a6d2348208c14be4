
## Conversion, and the publications of a work

export-profile-unimarc = SBN and Alma take UNIMARC; leave out --dialect marc21 or --profile
page-profile-unimarc = SBN and Alma take UNIMARC only; choose UNIMARC, or another receiving system
export-dialect-cards = --dialect iccd makes cards; give --format iccd with it
export-card-code-taken = another card already has the code { $code }; export each source alone
export-not-names = left out, since a card is only for a live person or body: { $count }
lost-name = { $record }: the new record does not give "{ $text }" as the same name; look at it before loading
lost-variant-detail = { $record }: the variant "{ $text }" is carried without its language or its type
lost-filing = { $record }: "{ $text }" is carried without its signs _ and #, so it may file elsewhere
lost-dates = { $record }: the new record does not give the dates { $text } exactly
lost-identifier = { $record }: the identifier { $text } is not carried
lost-relation = { $record }: the relation to "{ $text }" is not carried as it was
lost-fact = { $record }: "{ $text }" has no place in the new record
lost-agency = { $record } and others like it name their agency by no code, which the new format needs; give yours with --agency, to `init` or to `convert`
page-lost-agency = { $record } and others like it name their agency by no code, which the new format needs; give yours in the settings
lost-further = further things that are not carried: { $count }. --all-warnings names them all
page-lost-further = further things that are not carried: { $count }
lost-fields = not carried, since they are private or the mapping does not read them (with the number of records): { $fields }
done-bib-works = Listed under their work: { $publications }, of which { $by_own_title } by their own title and author.
entity-publications = Publications
entity-further-publications = The data on this page have { $count } more.
label-expression-of = Version of
label-expressions = Versions
label-translation-of = Translation of
label-translations = Translations
