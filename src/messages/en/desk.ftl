# The desk, a record's page and the summary.

bench-name = Workbench
bench-summary = Summary
bench-import = Import
bench-check = Check
bench-match = Match
bench-review = Review
bench-records = Records
bench-download = Download
bench-tasks = Tasks
bench-settings = Settings
bench-team = Team
bench-public-site = Public site
bench-managers-only = Only a manager can do this
bench-ask-a-manager = You are signed in as a reviewer. Importing, tasks and settings need a manager.
desk-cards-only = cards only
desk-sign-out = Sign out
sign-in-key-not-valid = This key is not valid, or has been revoked.
sign-in-link-or-key = Link or key
sign-in-sign-in = Sign in
desk-form-out-of-date = The form is out of date, or comes from another site. Reload the page.
desk-records-do-not-fit = Some records do not fit this format; choose another.
desk-not-applied = Not applied: { $cause }.

desk-accept = Accept
desk-reject = Reject
desk-undo = Undo
desk-skip = Skip
desk-show = Show
desk-close = Close
desk-review-desk = Review desk
desk-queue = Queue
desk-doubtful-links = Doubtful links
desk-spot-check = Spot check
desk-duplicates = Duplicates
desk-kind = Kind
desk-source = Source
desk-all-kinds = All kinds
desk-all-sources = All sources
desk-links-about = Is a candidate the same as our record? Nothing is published until you accept it.
desk-spot-check-about = An automatic link, drawn at random. Your answers measure how often they are right.
desk-spot-check-filtered = With this filter your answers are stored, but do not count towards the measured precision.
desk-duplicates-about = Do they describe the same thing? After a merge, the other record's URI leads to the one that is kept.
desk-waiting = Waiting: { $count }
desk-to-draw-from = Automatic links: { $count }
desk-in-selection = In this selection: { $count }
desk-decided-today = your decisions today:
desk-comparison = Our record beside its candidates
desk-our-record = Our record
desk-ours-short = Ours
desk-our-other-record = Another record of ours
desk-candidate = Candidate
desk-score = Score
desk-row-name = Name
desk-row-period = Active
desk-row-identifiers = Identifiers
desk-row-standing = Status
desk-more = { $count } more
desk-fit-same = the same
desk-fit-partial = agrees in part
desk-fit-unlike = other words
desk-fit-differs = differs
desk-year-same = same year
desk-year-fits = compatible
desk-periods-fit = the periods are compatible
desk-through-our-variant = { $said }, ours “{ $name }”
desk-through-their-variant = { $said }, theirs “{ $name }”
desk-status-accepted = accepted
desk-status-review = waiting
desk-status-rejected = rejected
desk-status-weak = not proposed
desk-why-weak = too uncertain, or passed over for another
desk-why-unsure = too uncertain to accept unseen
desk-why-person = decided by { $name } on { $day }
desk-why-record = it was in the record
desk-why-automatic = matched automatically on { $day }
desk-already-linked-to = Already linked to
desk-twin-has = Already has { $identifier }
desk-twin-wants = Also waiting for { $identifier }
desk-twin-advice = If our two records are one, merge them. If not, only one can have the identifier.
desk-twin-kept-apart = Someone has decided that the two records are distinct.
desk-merge-keeping = Merge, keeping { $key }
desk-keep-apart = Keep apart
desk-none-of-these = None of these
desk-full-record = Full record
desk-as-imported = As imported, private fields included
desk-note = Note with the decision (optional, never published)
desk-one-key-shortcuts = One-key shortcuts
desk-search-title = Search a source
desk-search-words = Another spelling, or an identifier
desk-search-results = Results of the search
desk-search-nothing = The source has nothing under these words. Try fewer, or another spelling.
desk-search-partial = The source has more. Add a word to narrow the search.
desk-search-failed = { $source } did not answer, so nothing is known of this name: { $failure }
desk-search-needs-contact = Online services want a contact address. A manager can add it in the settings.
desk-no-longer-found = the search no longer finds { $identifier }; search again
desk-source-live = { $name } (online)
desk-another-identifier-or-uri = Accept an identifier that you know
desk-nothing-chosen = No identifier was given. Go back, and choose or type one.
desk-done-accepted = Accepted { $ids } for { $label }
desk-done-rejected = Rejected { $ids } for { $label }
desk-done-merged = Merged { $label } into { $ids }
desk-done-kept-apart = Kept { $label } apart from { $ids }
desk-done-undone = The decision on { $label } is undone
desk-open-the-record = Open the record
desk-nothing-is-waiting-here = Nothing is waiting here
desk-links-empty = New cases appear after each match.
desk-duplicates-empty = Pairs appear after a manager has looked for duplicates.
desk-with-colleagues = Your colleagues have the remaining cases open
desk-with-colleagues-about = A case comes back to the queue when it is skipped, or left for twenty minutes.
desk-download-the-enriched-records = Download the enriched records
desk-see-no-match = See the records with no match
record-none = No record has the key { $key }.
record-imported = imported on
record-public-page = Public page
record-open-by = { $name } has this record open at the desk.
record-is-withheld = This record is confidential. It is kept, but neither published nor linked.
record-is-withdrawn = This record has been withdrawn.
record-is-replaced = This record has been merged or replaced. See
record-never-matched = None. It has not yet been matched against any source.
record-no-links = None. The matcher found nothing sure enough to propose.
record-unfinished = The search at { $services } is not finished: there are more namesakes than were read.
record-undo-decision = Undo the decision
record-history = History
record-no-history = Nobody has decided anything about it.
record-merged-in = Merged into this record:
record-undo-merge = Undo the merge
record-new-note = New note
record-notes-about = Colleagues see it with the case. It is never published or exported.
record-add-note = Add the note
record-note-empty = the note is empty
record-note-long = a note can have at most { $limit } characters
date-before-christ = { $digits } BC
date-day = { $day } { $month } { $first }
date-month = { $month } { $first }
date-either = { $first } or { $last }
date-between = between { $first } and { $last }
date-before = before { $first }
date-after = after { $first }
date-approximate = ca. { $date }
date-uncertain = { $date }?
date-month-name = { $month ->
    [1] January
    [2] February
    [3] March
    [4] April
    [5] May
    [6] June
    [7] July
    [8] August
    [9] September
    [10] October
    [11] November
   *[12] December
    }
summary-go-on = Go on reviewing
summary-records = records
summary-linked = with an identifier
summary-waiting = waiting for review
summary-unmatched = with no match
summary-duplicates = likely duplicates
summary-coverage = Coverage over time
summary-coverage-about = The share of today's records that have an identifier, by the date on which it was imported, matched or last confirmed.
summary-share = Share
summary-in-30-days = In 30 days
summary-no-links = No record has an identifier yet.
summary-why-waiting = Why records are waiting
summary-unsure = Too uncertain to accept unseen
summary-precision = Precision of automatic links
summary-no-checks = Not measured yet. Check a few links drawn at random, and the share that is right appears here.
summary-right = Right
summary-precision-column = Precision
summary-interval = 95% interval
summary-interval-about = The true share most likely lies within the interval. More checks narrow it: 100 without an error show more than 96%.
summary-check-some = Make a spot check
summary-people = Decisions
summary-no-decisions = Nobody has decided anything yet.
summary-in-all = In all
summary-in-7-days = In 7 days
summary-last = Last
summary-percent = { $whole }.{ $tenth }%
sign-in-open-personal-link = Open your personal link, or paste it here. If you have none, ask a manager of this site.
desk-name-similar = similar name
desk-variant-similar = similar variant name
desk-year-round = { $years } years apart, unless the round year stands for a century
desk-bare = The source gives no dates and no description.
desk-years-apart = { $years ->
    [one] one year apart
   *[other] { $years } years apart
    }
desk-ask-online = Ask the online service
desk-twin-related = One of our two records refers to the other, so they are probably distinct.
desk-confirm = Confirm
