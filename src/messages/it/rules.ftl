## Places, occupations and roles

label-seat = Sede
label-roles = Ruoli
label-born-here = Luogo di nascita di
label-died-here = Luogo di morte di
label-seat-of = Sede di
label-occupation-of = Professione di

## Merges

note-higher-level = { $old } ha livello di autorità { $old_level }, e { $new } solo { $new_level }. Per tenere il più alto, annulla questa fusione e rifalla nell’altro verso.
note-higher-than-no-level = { $old } ha livello di autorità { $old_level }, e { $new } non ne dichiara nessuno. Per tenere il record controllato, annulla questa fusione e rifalla nell’altro verso.
note-dates-differ = { $old } ha le date { $old_dates }, ma { $new } ha { $new_dates }, e tiene le sue. Annulla la fusione se non sono la stessa entità.
note-gains-came-home = Nel tuo sistema il record { $new } ora contiene { $names }, da { $old }. Togli lì ciò che la fusione ha aggiunto, e correggi i legami che ha spostato su { $new }.
desk-higher-level = { $key } ha il livello di autorità più alto ({ $level }): è il record da tenere.
export-gains-left-out = { $key }: nel suo formato non c’è posto per { $count } dei dati ricevuti con una fusione. Restano pubblicati.
export-merge-field-to-check = { $key }: il campo { $tag } può ancora nominare un record che è stato fuso in un altro, perché non si poteva riscriverlo con sicurezza. Correggilo nel tuo sistema.
export-merge-recoded = Con una fusione { $key } ha ricevuto lettere che possono mancare al suo set di caratteri: è scritto in UTF-8, e lo dichiara.

## A trial package for VIAF

done-trial-counts = Il pacchetto { $package } conterrebbe { $records } record di autorità, di cui { $deleted } cancellati, e { $bibliographic_records } bibliografici.
done-trial-faults = Non inviabili: { $failed }. Difficili da raggruppare: { $not_ready }; con -o vedi quali.
done-trial-package = Era una prova: nulla risulta inviato, e il prossimo pacchetto avrà lo stesso numero.
parcel-trial = Solo una prova, che non conta come invio

## Checks

findings-section = Vedi:
findings-remedy = Rimedio:
check-more = E altri { $count }: --all li elenca.
check-catalog-not-upgraded = Il catalogo è in un formato precedente: i file sono controllati da soli. `rinvio status` lo aggiorna.
check-other-source = Nomi e legami si confrontano all’interno di una fonte, e il catalogo ha solo { $known }: usa --source per confrontare i file con una di queste.
stage-consulting-catalog = Confronto con il catalogo
