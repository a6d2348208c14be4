
## Broader, narrower and close matches

inexact-broader = broader
inexact-narrower = narrower
inexact-close = close
inexact-only-subjects = { $key } is not a subject ({ $kind }), and only a subject can have a broader, narrower or close match; accept or reject the candidate instead
inexact-no-pair = Two records of yours can only be merged or kept apart.
ending-inexact = a { $relation } concept, not the same one
hold-relations-conflict = before the merge, { $one_by } and { $other_by } decided differently on what it is to the two records
event-inexact = { $by } accepted { $identifier } as a { $relation } concept for { $key } on { $time }
note-inexact-local = { $identifier } is known only within its target, so this match is kept but not published.
done-decide-inexact = Accepted as no exact match: { $broader } broader, { $narrower } narrower, { $close } close.
desk-done-inexact = Accepted { $ids } as a { $relation } concept for { $label }
desk-inexact = If it is not the same concept, it is:
list-status-broader = Broader
list-status-narrower = Narrower
list-status-close = Close
entity-inexact-matches = Related concepts in other files
