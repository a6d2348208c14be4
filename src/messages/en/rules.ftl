## Places, occupations and roles

label-seat = Seat
label-roles = Roles
label-born-here = Born here
label-died-here = Died here
label-seat-of = Seat of
label-occupation-of = Occupation of

## Merges

note-higher-level = { $old } has authority level { $old_level }, and { $new } only { $new_level }. To keep the higher, undo this merge and make it the other way round.
note-higher-than-no-level = { $old } has authority level { $old_level }, and { $new } states none. To keep the checked record, undo this merge and make it the other way round.
note-dates-differ = { $old } has the dates { $old_dates }, but { $new } has { $new_dates }, and keeps its own. Undo the merge if they are not the same.
note-gains-came-home = Your own system's record of { $new } now holds { $names }, from { $old }. Take out there what the merge added, and mend the links that it moved to { $new }.
desk-higher-level = { $key } has the higher authority level ({ $level }), and is the one to keep.
export-gains-left-out = { $key }: its format has no place for { $count } of the facts that it gained in a merge. They are still published.
export-merge-field-to-check = { $key }: field { $tag } may still name a record that was merged into another, since it could not be rewritten safely. Correct it in your own system.
export-merge-recoded = { $key } gained letters in a merge that its character set may lack, so it is written in UTF-8, and says so.

## A trial package for VIAF

done-trial-counts = Package { $package } would hold { $records } authority records, { $deleted } of them deleted, and { $bibliographic_records } bibliographic.
done-trial-faults = Could not be sent: { $failed }. Unlikely to be clustered: { $not_ready }; give -o to see which.
done-trial-package = This was a trial: nothing counts as sent, and the next package will have the same number.
parcel-trial = Only a trial, which does not count as sent

## Checks

findings-section = See:
findings-remedy = Remedy:
check-more = And { $count } more: --all lists them.
check-catalog-not-upgraded = The catalog is in an older format, so the files are checked on their own. `rinvio status` upgrades it.
check-other-source = Names and links are compared within one source, and the catalog has only { $known }: give --source to compare the files with one of them.
stage-consulting-catalog = Comparing with the catalog
