# The list of records, and decisions on a selection.

clue-name-equal = Same name
clue-name-close = Name agrees, but is not the same
clue-name-partial = Name agrees in part
clue-variant-equal = Same variant name
clue-variant-close = A variant name agrees
clue-variant-partial = A variant name agrees in part
clue-name-differs = Different name
clue-no-name = No name to compare
clue-word-equivalent = A word in an equivalent form
clue-word-similar = A word spelt differently
clue-words-only-ours = Words only in our heading
clue-words-only-theirs = Words only in the candidate's name
clue-order-swapped = Surname and forename swapped
clue-numeral-equal = Same numeral
clue-numeral-differs = Different numeral
clue-generation-equal = Same generation (elder, younger)
clue-generation-differs = Different generation (elder, younger)
clue-mark-one-sided = Numeral or generation on one side only
clue-attribution-differs = Only one is a Pseudo-, a Master or a workshop
clue-acronym-only = Only an acronym agrees
clue-acronym-equal = Same acronym
clue-acronym-fits-initials = Acronym fits the initials
clue-qualifier-agrees = Qualifier agrees
clue-qualifier-differs = Different qualifier
clue-qualifier-unconfirmed = Qualifier not confirmed
clue-birth-year-equal = Same year of birth
clue-birth-year-near = Year of birth is near
clue-birth-year-fits = Year of birth is compatible
clue-birth-year-differs = Different year of birth
clue-birth-day-equal = Same day of birth
clue-birth-day-across-calendars = Same day of birth, Julian and Gregorian
clue-birth-day-differs = Different day of birth
clue-death-year-equal = Same year of death
clue-death-year-near = Year of death is near
clue-death-year-fits = Year of death is compatible
clue-death-year-differs = Different year of death
clue-death-day-equal = Same day of death
clue-death-day-across-calendars = Same day of death, Julian and Gregorian
clue-death-day-differs = Different day of death
clue-start-year-equal = Same year of beginning
clue-start-year-near = Year of beginning is near
clue-start-year-fits = Year of beginning is compatible
clue-start-year-differs = Different year of beginning
clue-start-day-equal = Same day of beginning
clue-start-day-across-calendars = Same day of beginning, Julian and Gregorian
clue-start-day-differs = Different day of beginning
clue-end-year-equal = Same year of ending
clue-end-year-near = Year of ending is near
clue-end-year-fits = Year of ending is compatible
clue-end-year-differs = Different year of ending
clue-end-day-equal = Same day of ending
clue-end-day-across-calendars = Same day of ending, Julian and Gregorian
clue-end-day-differs = Different day of ending
clue-periods-agree = Periods agree
clue-lived-apart = Lived at different times
clue-existed-apart = Existed at different times
clue-field-equal = Same field of work
clue-field-differs = Different field of work
clue-form-equal = Same form of work
clue-form-differs = Different form of work
clue-country-equal = Same country
clue-country-differs = Different country
clue-title-shared = A title in common
clue-author-agrees = Same author
clue-author-differs = Different author
clue-identifier-shared = An identifier in common
clue-identifier-differs = An identifier differs
clue-other-source-agrees = Agrees with another source's candidate
clue-earlier-note = A note from an earlier release

cause-claimed-by = another record claims it too
cause-given-to = a person gave it to another record
cause-stated-by = another record already has it
cause-disagrees-with = it disagrees with another identifier
cause-merged-at-home = it belonged to a record that your own system merged
cause-decisions-conflict = merged records had contrary decisions

list-title = All records
list-lead = Narrow the list with the filters. Then review those records one by one, or decide them together.
list-no-records = There are no records yet
list-import = Import a file
list-search = Search
list-search-hint = Name, variant, record number or identifier
list-find = Search
list-filters = Filters
list-skip-filters = Skip the filters
list-status = Status
list-status-review = Waiting
list-status-accepted = Accepted
list-status-rejected = Rejected
list-status-none = No match
list-kind = Kind
list-source = Source
list-scheme = Identifier
list-scheme-local = A local file’s own number
list-score = Score
list-score-exactly = { $from }%
list-score-at-least = { $from }% or more
list-score-under = Under { $limit }%
list-score-between = { $from }–{ $to }%
list-score-from = from
list-score-to = to
list-score-set = Apply
list-evidence = Evidence
list-with = With
list-without = Without
list-hold = Reason for review
list-hold-none = Too uncertain for an automatic link
list-by = Decided by
list-by-matcher = Automatic
list-by-record = The record itself
list-by-any-person = Any reviewer
list-count = { $count ->
    [one] 1 record
   *[other] { $number } records
    }
list-one-by-one = Review these one by one
list-waiting-one-by-one = { $count ->
    [one] Review the one that waits
   *[other] Review the { $number } that wait
    }
list-remove = Remove the filter
list-remove-all = Remove all filters
list-nothing-fits = No record fits these filters
list-nothing-fits-hint = Remove a filter, or search with fewer words. The beginning of a word is enough.
list-decide-all = { $count ->
    [one] Decide on this record. You see a preview first.
   *[other] Decide on all { $number } records, or on those you tick. You see a preview first.
    }
list-ticked = Decide only on the ticked records:
list-accept = Accept…
list-reject = Reject…
list-tick-page = Tick all the records on this page
list-heading = Heading
list-candidate = Candidate
list-decision = Decision
list-also-linked = Also linked to { $schemes }
list-search-not-begun = Not compared yet
list-search-unfinished = The search is not finished
list-search-found-nothing = Nothing was found
list-search-too-weak = The best candidate is weak
list-pages = Pages
list-page = Page
list-page-of = of
list-go = Go
list-previous = Previous
list-next = Next

selection-ask-accept = { $count ->
    [0] Nothing to accept
    [one] Accept 1 link?
   *[other] Accept { $number } links?
    }
selection-ask-reject = { $count ->
    [0] Nothing to reject
    [one] Reject 1 link?
   *[other] Reject { $number } links?
    }
selection-do-accept = { $count ->
    [one] Accept 1 link
   *[other] Accept { $number } links
    }
selection-do-reject = { $count ->
    [one] Reject 1 link
   *[other] Reject { $number } links
    }
selection-accepted = { $count ->
    [0] No link accepted
    [one] 1 link accepted
   *[other] { $number } links accepted
    }
selection-rejected = { $count ->
    [0] No link rejected
    [one] 1 link rejected
   *[other] { $number } links rejected
    }
selection-undone = { $count ->
    [one] 1 decision undone
   *[other] { $number } decisions undone
    }
selection-lead = Nothing has changed yet. Check the links below, then confirm. You can undo it all in one step, even later.
selection-lead-nothing = None of these records can be decided in this way. You can still open each one.
selection-applied-by = Decided by { $by } on { $time }.
selection-undone-by = Undone by { $by } on { $time }.
selection-of-ticked = { $count ->
    [one] From 1 ticked record
   *[other] From { $number } ticked records
    }
selection-of-listed = { $count ->
    [one] From a list of 1 record
   *[other] From a list of { $number } records
    }
selection-warn-weak = { $count ->
    [one] One of these candidates was too weak to be proposed. Check it with care.
   *[other] { $number } of these candidates were too weak to be proposed. Check them with care.
    }
selection-warn-published = { $count ->
    [one] One of these links is accepted now. It will be withdrawn, with the identifiers that came with it.
   *[other] { $number } of these links are accepted now. They will be withdrawn, with the identifiers that came with them.
    }
selection-left-out = { $count ->
    [one] 1 record left out
   *[other] { $number } records left out
    }
selection-exceptions = Records that changed in the meantime
selection-and-more = { $count ->
    [one] and 1 more
   *[other] and { $number } more
    }
selection-sample = { $number } drawn at random
selection-another-sample = Draw another sample
selection-all-shown = What you are deciding
selection-ours = Our record
selection-for = For:
selection-against = Against:
selection-note = Note
selection-note-optional = Note for each record’s history (optional)
selection-back = Back to the list
selection-undo = Undo all these decisions
selection-undo-hint = Each decision is in its record’s history. If you undo them, any decision made afterwards stays.
selection-past = Past decisions in bulk
selection-past-lead-own = Yours, the latest first. Open one to see what it did, or to undo it.
selection-past-lead-all = Everyone’s, the latest first. Open one to see what it did, or to undo it.
selection-none-yet = None so far
selection-none-yet-hint = In the list of records, choose some filters and then Accept or Reject.
selection-was-undone = Undone
selection-older = Older ones
selection-unknown = This preview has expired, or never existed. Make it again from the list.
selection-not-own = This selection was made by { $by }, so nothing was changed.
selection-not-applied = This selection was never confirmed, so there is nothing to undo.
selection-too-large = At most { $limit } records can be decided at once. Go back, and narrow the list.

fate-decided-since = Skipped: somebody decided on the record after the preview
fate-changed-since = Skipped: the record, its candidates or the claims to its identifier changed after the preview
fate-decided-again = A later decision on the same link stays
fate-undone-earlier = The decision had already been undone
omission-near-tie = Another candidate is about as likely
omission-not-best = The record has a better candidate
omission-wanted-by-another = Another of your records may be the right one for this identifier
omission-held-by-another = Another of your records already has the identifier
omission-has-rival = The record already has another identifier of this kind
omission-contradicted = The sources, or the record, disagree about its identifiers
omission-outdated = The record has changed since it was compared
omission-withdrawn = The identifier is cancelled in the record, or withdrawn by its source
omission-decided-by-person = A reviewer has already decided
omission-in-the-record = The identifier comes from the record itself
omission-comes-with-another = The identifier came with another link, and follows that one
omission-already-accepted = Already accepted
omission-already-rejected = Already rejected
omission-no-candidate = No candidate to decide on
omission-too-weak = The candidate was not proposed: tick its row, or filter by “No match”. Under that filter, something speaks against it
selection-share = Include the likely duplicates
selection-share-about = When two of your records want one identifier, they are often duplicates. You can give it to both where their names, dates and qualifiers agree. You will see another preview first.
selection-warn-shared = Likely duplicates get the same identifier here, and the other record’s automatic links are confirmed in your name. No record is merged.
selection-also-claimed = Also claimed by:
