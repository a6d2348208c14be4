## Evidence that only some kinds of heading have

evidence-words-reordered = le stesse parole in un altro ordine
evidence-parent-differs = articolazioni di enti diversi
evidence-named-thing = il loro è un gruppo, un film o simile con quel nome
evidence-country-itself = entrambi sono il paese con quel nome
evidence-points-near = coordinate vicine ({ $ours }; { $theirs })
evidence-points-far = coordinate lontane ({ $ours }; { $theirs })
evidence-neighbour-linked = l'autore, la regione, l'ente superiore o il termine più generale è collegato a { $theirs }
evidence-lineage-reversed = il nome di ciascuno è quello del padre dell'altro
evidence-active-at-odd-age = attivo per la prima volta da bambino o in vecchiaia ({ $ours }, { $theirs })
evidence-active-apart = attivi in anni diversi ({ $ours }, { $theirs })

clue-words-reordered = Parole in un altro ordine
clue-parent-differs = Ente superiore diverso
clue-named-thing = Un gruppo, un film o simile
clue-country-itself = Il paese stesso
clue-points-near = Coordinate vicine
clue-points-far = Coordinate lontane
clue-neighbour-linked = Un record in relazione è collegato
clue-lineage-reversed = Padre e figlio invertiti
clue-active-at-odd-age = Attivo a un'età improbabile
clue-active-apart = Attivi in anni diversi

doubt-variant-may-be-narrower = concorda solo una variante, che può essere un termine più specifico
doubt-word-order = le parole sono in un altro ordine, che può indicare un altro ente
doubt-other-occupation = un'altra professione, e nessuna data conferma il nome
doubt-other-sort-of-place = può essere una provincia, un edificio o un luogo scomparso con quel nome
doubt-neighbour-unlinked = si basava su un collegamento che un record in relazione non ha più

label-latitude = Latitudine
label-longitude = Longitudine
label-coordinates = Coordinate
