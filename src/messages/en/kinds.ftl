## Evidence that only some kinds of heading have

evidence-words-reordered = the same words in another order
evidence-parent-differs = units of different bodies
evidence-named-thing = theirs is a band, a film or the like of that name
evidence-country-itself = both are the country of that name
evidence-points-near = coordinates are near ({ $ours }; { $theirs })
evidence-points-far = coordinates are far apart ({ $ours }; { $theirs })
evidence-neighbour-linked = its author, region, parent or broader term is linked to { $theirs }
evidence-lineage-reversed = each one's name is that of the other's father
evidence-active-at-odd-age = first active as a child or in old age ({ $ours }, { $theirs })
evidence-active-apart = active in different years ({ $ours }, { $theirs })

clue-words-reordered = Words in another order
clue-parent-differs = Parent body differs
clue-named-thing = A band, film or the like
clue-country-itself = The country itself
clue-points-near = Coordinates near
clue-points-far = Coordinates far apart
clue-neighbour-linked = A related record is linked
clue-lineage-reversed = Father and son reversed
clue-active-at-odd-age = Active at an unlikely age
clue-active-apart = Active in different years

doubt-variant-may-be-narrower = only a variant agrees, and it may be a narrower term
doubt-word-order = the words stand in another order, which may name another body
doubt-other-occupation = another occupation, and no date to confirm the name
doubt-other-sort-of-place = it may be a province, a building or a former place of that name
doubt-neighbour-unlinked = it rested on a link that a related record no longer has

label-latitude = Latitude
label-longitude = Longitude
label-coordinates = Coordinates
