## The site

thousands-separator = .
century-before-christ = { $century } a.C.
browse-from-a-to-z = Dalla A alla Z
browse-go = Vai
browse-letters = Lettere
browse-next = Successiva
browse-see = vedi
browse-start-at = Parti da
entity-accessed = consultato il
entity-cite = Cita
entity-confirmed-by-a-cataloguer = Confermato da un catalogatore
entity-data = Dati
entity-given-in-the-record = Presente nel record
entity-in-other-files = In altri archivi
entity-links-and-data = Legami e dati
entity-matched-automatically = Abbinato automaticamente
entity-record-withdrawn-its = Questo record è stato ritirato. Il suo indirizzo non sarà riutilizzato.
entity-relations = Relazioni
entity-replaced-by = Sostituito da
entity-taken-from = Ricavato da
entity-taken-matching-record = Ricavato da un record corrispondente
home-all-the-data = Tutti i dati
home-all-the-links = tutti i legami
home-ask-your-own-questions = interroga l’archivio
home-authority-records-each = voci di autorità, ciascuna con un indirizzo permanente.
home-links-to-other-files = Legami con altri archivi
home-none-yet = Ancora nessuno.
home-the-feed-of-changes = Il flusso delle modifiche
home-use-the-data = Usa i dati
home-vocabulary = Vocabolario
kind-families = Famiglie
kind-family = Famiglia
kind-meeting = Congresso
kind-meetings = Congressi
kind-organization = Ente
kind-organizations = Enti
kind-person = Persona
kind-persons = Persone
kind-place = Luogo
kind-places = Luoghi
kind-subject = Soggetto
kind-subjects = Soggetti
kind-work = Opera
kind-works = Opere
label-acronym = Acronimo
label-active-from = Attività dal
label-active-until = Attività fino al
label-adaptations = Adattamenti
label-based-on = Tratto da
label-birth-name = Nome di nascita
label-born = Nascita
label-broader = Più generale
label-by = Autore
label-continued-by = Continua con
label-continues = Continuazione di
label-contributions = Contributi
label-country = Paese
label-date = Data
label-description = Descrizione
label-died = Morte
label-earlier-name = Nome precedente
label-form = Forma
label-from = Dal
label-gender = Genere
label-language = Lingua
label-later-name = Nome successivo
label-married-name = Nome da sposata
label-name-in-religion = Nome da religioso
label-narrower = Più specifico
label-notes = Note
label-occupation = Professione
label-on-the-web = In rete
label-other-forms = Forme varianti
label-part-of = Fa parte di
label-parts = Comprende
label-place-of-birth = Luogo di nascita
label-place-of-death = Luogo di morte
label-pseudonym = Pseudonimo
label-real-name = Nome reale
label-secular-name = Nome al secolo
label-see-also = Vedi anche
label-sources = Fonti
label-supplement-to = Supplemento di
label-supplements = Supplementi
label-titles = Titoli
label-until = Fino al
label-with = Altra responsabilità
label-works = Opere
missing-not-found = Pagina non trovata
missing-nothing-published-address = A questo indirizzo non è pubblicato nulla. Controllalo, oppure cerca il nome.
search-century = Secolo
search-kind = Tipo
search-linked-to = Con legame a
search-next = Successiva
search-no-name-exactly = Nessun nome contiene esattamente queste parole. Ecco i più vicini.
search-not-linked-to = Senza legame a
search-nothing-found-try = Nessun risultato. Prova con meno parole o meno filtri.
search-pages = Pagine
search-previous = Precedente
search-results = Risultati:
search-search = Cerca
site-contains-information-viaf = Contiene informazioni tratte da VIAF (Virtual International Authority File), rese disponibili con licenza ODC Attribution.
site-other-language-code = en
site-other-language = English
site-licence-of-the-data = Licenza dei dati
site-name-title-or-identifier = Nome, titolo o identificativo
site-review-desk = Banco di revisione
site-search = Cerca
site-site = Sito
site-skip-to-the-content = Vai al contenuto
site-use-the-data = Usa i dati
sparql-after-run-pages = Dopo l’esecuzione, l’indirizzo della pagina porta alla tua interrogazione. Tempo massimo, in secondi:
sparql-ctrl-enter-runs-it = Ctrl+Invio la esegue
sparql-download = Scarica:
sparql-examples = Esempi
sparql-prefixes-already-declared = Prefissi già dichiarati:
sparql-query = Interrogazione
sparql-results = Risultati
sparql-rows = Righe:
sparql-run = Esegui
sparql-shown = mostrate:

## Evidence

evidence-name-equal = nome uguale
evidence-name-close = nome concorde
evidence-name-partial = nome concorde in parte
evidence-variant-equal = forma variante uguale
evidence-variant-close = forma variante concorde
evidence-variant-partial = forma variante concorde in parte
evidence-name-differs = nome diverso
evidence-no-name = nessun nome da confrontare
evidence-word-equivalent = { $ours } = { $theirs }
evidence-word-similar = { $ours } ~ { $theirs }
evidence-words-only-ours = solo la nostra forma ha «{ $ours }»
evidence-words-only-theirs = solo l’altra forma ha «{ $theirs }»
evidence-order-swapped = cognome e prenome scambiati
evidence-numeral-equal = numero { $ours } = { $theirs }
evidence-numeral-differs = numero diverso ({ $ours }, { $theirs })
evidence-generation-equal = entrambi sono «il { $ours }»
evidence-generation-differs = il nostro è «il { $ours }», l’altro «il { $theirs }»
evidence-mark-one-sided = solo uno ha un numero, o è detto il vecchio o il giovane
evidence-attribution-differs = solo uno è uno Pseudo-, un Maestro o una bottega
evidence-acronym-only = coincide solo un acronimo
evidence-acronym-equal = acronimo { $ours } uguale
evidence-acronym-fits-initials = l’acronimo corrisponde alle iniziali
evidence-qualifier-agrees = qualificazione concorde
evidence-qualifier-differs = qualificazione diversa
evidence-qualifier-unconfirmed = la nostra qualificazione non compare nell’altra descrizione
evidence-year-equal = { $milestone } { $ours } = { $theirs }
evidence-year-near = { $milestone }: anni vicini ({ $ours }, { $theirs })
evidence-year-fits = { $milestone } { $ours } compatibile con { $theirs }
evidence-year-differs = { $milestone }: anni diversi ({ $ours }, { $theirs })
evidence-day-equal = { $milestone } nello stesso giorno
evidence-day-equal-across-calendars = { $milestone } nello stesso giorno, giuliano e gregoriano
evidence-day-differs = { $milestone } in un altro giorno
evidence-periods-agree = periodi concordi ({ $ours }, { $theirs })
evidence-lived-apart = vissuti in epoche diverse ({ $ours }, { $theirs })
evidence-existed-apart = esistiti in epoche diverse ({ $ours }, { $theirs })
evidence-field-of-work-equal = stesso campo di attività ({ $ours })
evidence-field-of-work-differs = campo di attività diverso ({ $ours }, { $theirs })
evidence-form-equal = stessa forma ({ $ours })
evidence-form-differs = forma diversa ({ $ours }, { $theirs })
evidence-country-equal = stesso paese ({ $ours })
evidence-country-differs = paese diverso ({ $ours }, { $theirs })
evidence-title-shared = titolo in comune «{ $ours }»
evidence-author-agrees = stesso autore ({ $ours })
evidence-author-differs = autore diverso ({ $ours } / { $theirs })
evidence-identifier-shared = stesso identificativo { $ours }
evidence-identifier-differs = identificativo diverso ({ $ours }, { $theirs })
evidence-agrees-with-candidate = concorda con { $theirs }
evidence-text = { $ours }
milestone-birth = nascita
milestone-death = morte
milestone-start = inizio
milestone-end = fine
evidence-category = { $code ->
    [elder] vecchio
    [younger] giovane
    [art] arti figurative
    [letters] lettere
    [learning] studi
    [music] musica
    [stage] spettacolo
    [science] scienze
    [church] religione
    [state] politica
    [arms] armi
    [sport] sport
    [trade] mestieri e commercio
    [television] televisione
    [text] testo
    [play] teatro
    [periodical] periodico
    [series] collana
    [picture] opera figurativa
    [game] gioco
    [comic] fumetto
    *[other] { $code }
    }

## Why a link waits, or stands as it does

doubt-unseen-namesakes = il servizio ha più omonimi di quanti ne ha inviati
doubt-only-identifier-agrees = l’identificativo coincide, ma il nome o le date no
doubt-year-far-off = un anno è molto diverso
doubt-common-name = un nome comune, senza nulla che lo confermi
doubt-seat-unconfirmed = nulla conferma la sede
doubt-generic-name = un nome generico, senza nulla che lo confermi
doubt-wording-differs = la formulazione è diversa
doubt-derived-work = solo una è indicata come film o simile
doubt-title-without-author = un titolo senza un autore che lo confermi
doubt-place-without-region = un nome di luogo senza una regione che lo confermi
doubt-kinds-differ = i tipi di entità sono diversi
doubt-undifferentiated = il nome vale per più di una persona
doubt-identifier-conflicts = un identificativo è in conflitto
doubt-cancelled = il record dà questo identificativo come annullato
doubt-named-after = uno prende il nome dall’altro
doubt-namesakes = sembrano omonimi
doubt-different-works = sembrano opere diverse
doubt-active-outside-life = uno è attestato quando l’altro era bambino, non ancora nato o già morto
doubt-forename-gender = un prenome può essere femminile e l’altro maschile
doubt-qualifier-one-sided = solo una ha questa qualificazione
doubt-qualifier-may-be-another-place = la qualificazione può indicare un altro luogo
doubt-once-contested = un altro record lo rivendicava al momento del confronto
held-for-review = da rivedere: { $reason }
hold-claimed-by = lo rivendica anche il record { $key }
hold-given-to = una persona lo ha assegnato al record { $key }
hold-stated-by = lo riporta il record { $key }
hold-disagrees-with = non concorda con { $other }
hold-sources-disagree = le fonti o il record non concordano
hold-one-of-several = è uno fra molti
hold-record-changed = nel frattempo il record è cambiato
hold-merge-undone = è stato abbinato durante una fusione poi annullata
hold-merged-at-home = apparteneva a { $key }, che il gestionale ha fuso in questo record
hold-decisions-conflict = prima della fusione, { $accepted_by } lo ha accettato per un record e { $rejected_by } lo ha rifiutato per l’altro
hold-abandoned = il suo servizio lo ha abbandonato
hold-unsupported = lo ha inserito un’esportazione, e ciò che lo sosteneva non vale più
ending-replaced-by = fuso in { $other }
ending-fell-with = era arrivato con { $other }, che è stato escluso
ending-outvoted = una persona ha scelto invece { $other }
ending-left-with = veniva da { $key }, che non è più fuso in questo record
link-brought-by = riportato da { $parents }
link-replaces = sostituisce { $former }
link-inherited = dal record fuso { $key }

## What people did

event-accepted = { $by } ha accettato { $identifier } per { $key } il { $time }
event-rejected = { $by } ha rifiutato { $identifier } per { $key } il { $time }
event-decision-undone = { $by } ha annullato una decisione su { $identifier } per { $key } il { $time }
event-merged = { $by } ha fuso { $key } in { $other } il { $time }
event-merge-undone = { $by } ha annullato la fusione di { $key } in { $other } il { $time }
event-kept-apart = { $by } ha tenuto distinti { $key } e { $other } il { $time }
event-parting-undone = { $by } non tiene più distinti { $key } e { $other }, dal { $time }
event-with-note = { $told }, con la nota "{ $note }"

## The data folder

verbatim = { $text }
warning = attenzione: { $text }
error = errore: { $text }
file-failed = { $path }: { $cause }
output-failed = impossibile scrivere il risultato: { $cause }
output-is-own-file = { $path } appartiene a una cartella dei dati, e scriverci la danneggerebbe; scegli un altro nome per il risultato
no-catalog = non c'è un catalogo in { $folder }; esegui prima `rinvio import FILE`, o indica la cartella con --data
catalog-not-upgraded = il catalogo ha un formato precedente; esegui `rinvio upgrade`
catalog-newer = il catalogo è stato scritto da un Rinvio più recente (formato { $format }); aggiorna il programma per aprirlo
catalog-foreign = { $path } non è un catalogo di Rinvio; scegli un'altra cartella con --data
catalog-emptied = { $path } è vuoto: qualcosa lo ha sovrascritto. Ripristina una copia di sicurezza in una nuova cartella con `rinvio restore`; oppure cancella il file, per ricominciare senza record e senza decisioni
catalog-disk-full = il disco è pieno, e la scrittura in corso è stata annullata; libera spazio e ripeti il comando
catalog-busy = un altro comando scrive nel catalogo da dieci minuti; ripeti questo quando avrà finito
catalog-read-only = il catalogo non si può aprire in scrittura; controlla che questo utente possa scrivere nella cartella dei dati e nei suoi file
catalog-damaged = il catalogo è danneggiato ({ $cause }); ripristina una copia di sicurezza in una nuova cartella con `rinvio restore`
catalog-failed = impossibile leggere o scrivere il catalogo ({ $cause }); controlla il disco e lo spazio libero, poi esegui `rinvio verify`
base-would-move = i record sono pubblicati sotto { $published }, e { $wanted } sposterebbe ogni URI. `rinvio init --base-uri { $published }` li conserva; `rinvio init --base-uri { $wanted } --force` li sposta
settings-wrong = { $path }: { $cause }
settings-pace-wrong = sotto [sources.{ $service }], per_minute deve essere maggiore di 0
settings-source-wrong = sotto [sources.{ $name }], { $cause }
settings-source-not-a-table = riga `{ $name }` sconosciuta sotto [sources]; le righe sono cache_days, retry_days e languages, e una fonte è una tabella a sé
settings-source-name-wrong = il nome può avere solo lettere ASCII, cifre, - e _, e al massimo 40 caratteri
settings-source-line-missing = manca { $line }; una nuova fonte richiede kind ("reconciliation" o "sru"), url e scheme ("local" se i suoi identificativi non valgono altrove)
settings-source-line-unknown = { $line } non è una riga di questo tipo di fonte; scegli fra { $known }
settings-source-line-wrong = il valore di { $line } è sbagliato: { $wanted }
settings-source-kinds-wrong = kinds deve elencare almeno un tipo di entità, e solo quelli per cui la fonte ha un indice o un tipo
settings-source-wants-url = indica un indirizzo che cominci con http:// o https://
settings-source-wants-one-of = scegli fra { $known }
settings-source-wants-up-to = indica un numero da 1 a { $most }
settings-thresholds-wrong = sotto [matching], accept deve stare fra 0.5 e 1, e review fra 0 e accept
index-damaged = un indice è danneggiato ({ $cause }); `rinvio reindex` lo ricostruisce
index-out-of-reach = un indice non si può usare in questo momento, e resta com'è: { $cause }
indexing-stopped = l'indicizzazione si è interrotta; `rinvio reindex` ricostruisce gli indici
system-disk-full = { $error }; libera spazio sul disco e ripeti il comando
system-no-permission = { $error }; controlla che questo utente possa leggere e scrivere lì
system-no-memory = { $error }. Il grafo riserva 256 GB di spazio di indirizzi, pur usando poca memoria; togli ogni limite (`ulimit -v unlimited`)
no-random-numbers = il sistema non fornisce numeri casuali
user-name-wrong = il nome di un utente sta su una riga, fino a 100 caratteri
user-unknown = l'utente "{ $name }" non esiste; `rinvio users list` mostra quelli che ci sono

## Dates and MARC

doubt-one-of-two-generations = solo uno è detto il vecchio o il giovane, e nessuna data chiarisce di quale si tratti
file-recoded = { $path } è stato convertito in UTF-8 come se fosse un testo, perciò le lunghezze erano sbagliate. Sono state corrette; se gli accenti sono sbagliati, importa il file originale con --encoding
done-import-unread-dates = Date che non è stato possibile leggere: { $count }. `rinvio check` le elenca.

## Records

record-unknown = nessun record ha la chiave "{ $key }"
record-deleted = il record { $key } è cancellato; importalo di nuovo per recuperarlo
record-split = il record { $key } è stato diviso; indica uno dei suoi successori: { $successors }
record-form-unknown = la sua forma, { $carrier }, richiede un Rinvio più recente
record-set-aside = il record { $key } conservato nel catalogo non si può leggere ({ $cause }). È messo da parte: intestazione e collegamenti restano pubblicati, e importarlo di nuovo lo ripara
stage-indexing = Indicizzazione

## Import

stage-reading = Lettura di { $path }
stage-checking = Controllo
stage-applying-privacy = Applicazione delle righe riservate
file-not-as-expected = { $path }: { $found }. Si attendeva: { $expected }
expected-authorities = record di autorità MARC 21 o UNIMARC (ISO 2709, MARCXML, MARCMaker, MARC-in-JSON, Aleph), SBN-MARC, schede ICCD, EAC-CPF, SKOS, o una tabella con un'intestazione come id,type,name,dates,variants,qualifier
found-no-rows = ha un'intestazione, ma nessuna riga
found-no-record = è XML o HTML, ma non contiene record
nothing-imported = non è stato importato nulla
source-name-wrong = --source entra negli URI: usa fino a 40 lettere, cifre, - e _
mapping-not-found = { $path } non è un file né una mappatura predefinita; indica un file, "none", o una fra: { $built_in }
mapping-wrong = { $path }: { $cause }
mapping-remembered-wrong = la mappatura memorizzata: { $cause }. Indica un file corretto con --mapping
mapping-other-dialect = questa fonte ha righe di mappatura proprie, scritte per un dialetto diverso da { $name }, che possono tenere riservati dei campi. Indica il tuo file con --mapping, o elimina le righe con --mapping none
mapping-drops-private-lines = la nuova mappatura non tiene più riservati: { $places }. Se devono restarlo, aggiungili e importa di nuovo
mapping-not-applied = le nuove righe riservate non si possono applicare al record { $key }, che resta com'era: { $cause }
mapping-left-behind = record di questa fonte che non erano in questi file: { $count }. Le righe "private" della nuova mappatura valgono già anche per loro; le altre varranno quando saranno importati di nuovo
sheet-skipped = saltato: { $text }
skipped-sbn-forms = { $path }: saltati { $count } fra forme varianti, classi e repertori, che non sono entità a sé
skipped-other-cards = { $path }: saltate { $count } schede che non sono AUT; `rinvio link-bib` legge quelle che citano un autore
skipped-other-records = { $path }: saltati { $count } record che non sono di autorità; `rinvio link-bib` legge quelli bibliografici
charset-guessed = { $path } non è UTF-8, ed è stato letto come Windows-1252; se gli accenti sono sbagliati, importalo con --encoding
further-warnings = Gli altri avvisi di questo tipo sono solo contati.
problem = { $file }: record { $record } ({ $position }): { $cause }
problem-numbered = { $file }: record { $record } ({ $position }), numero { $number }: { $cause }
rejected = scartato: { $text }
rejected-number-too-long = il numero di controllo supera i { $limit } caratteri
rejected-number-used-twice = il file dà questo numero anche a "{ $label }"; dai a ogni record un numero proprio
rejected-other-agency = questo numero è già di "{ $label }", che viene da { $ours }, e questo record viene da { $theirs }; importalo con --source NOME
agency-unnamed = un'agenzia non indicata
caution-other-entity = "{ $new }" sostituisce "{ $old }" sotto lo stesso URI, e i collegamenti fatti per il primo attendono revisione. Se vengono da due file con numerazioni distinte, importa di nuovo il primo, e questo con --source NOME
caution-much-changed = "{ $new }" sostituisce "{ $old }" sotto lo stesso URI, e conserva i collegamenti accettati da una persona ({ $links }). Se è un'altra entità, importa di nuovo il primo, o rifiuta quei collegamenti
caution-reused-after-merge = questo numero era di "{ $old }", fuso in { $survivor }, e il suo URI continua a portare lì. "{ $new }" è conservato ma non pubblicato: dagli un numero proprio, o esegui `rinvio merge --undo { $key }`
caution-other-dialect = è { $new }, e sostituisce un record { $old }, i cui altri campi vanno persi; per riaverli, importa di nuovo l'originale
caution-older = è più vecchio ({ $new }) del record che sostituisce ({ $stored }); se questo file è stato importato per errore, importa di nuovo quello più recente
caution-revived = { $key } era stato fuso in { $successors }, e ora torna a sé, quindi il suo URI non rinvia più; `rinvio merge` li unisce se sono la stessa entità
caution-undone-merge-returns = torna fuso in { $survivor }, come lo aveva mandato un'esportazione, ma quella fusione è stata poi annullata, quindi il record resta com'era. Carica `rinvio export --changed` nel tuo sistema per annullarla anche lì, o esegui `rinvio merge { $key } { $survivor }`
caution-sent-link-removed = non contiene più { $identifier }, che resta pubblicato e sarà esportato di nuovo; se è sbagliato, esegui `rinvio decide reject { $key } { $identifier }`
caution-accepted-link-cancelled = annulla { $identifier }, che { $by } ha accettato e che quindi resta pubblicato; se è sbagliato, esegui `rinvio decide reject { $key } { $identifier }`
caution-merges-disagree = due fusioni sono in contrasto: qui { $key } è fuso in { $ours }, e il suo record ora indica { $theirs }. Il suo URI porta ancora a { $ours }; `rinvio merge --undo { $key }` segue invece il record
caution-merged-again = il tuo sistema ha fuso { $key }, anche se { $undone }. Per separarli, ripristina lì il record e importalo
caution-stand-in = { $key } è cancellato, ma { $stand_in }, che vi era stato fuso, no. La fusione vale quindi nell'altro senso, ed entrambi gli URI portano a { $stand_in }
withdrawal-input-damaged = --complete non ha ritirato nulla, perché una parte dei dati non si è potuta leggere; correggila e importa di nuovo
withdrawal-limit-wrong = indica un numero di record, come 500, o una quota, come 10%
withdrawal-question = Nei file mancano { $count } dei { $total } record di questa fonte. Ritirarli? [s/N]
withdrawal-large = --complete ritira { $count } dei { $total } record di questa fonte. Se il file era troncato, importa quello intero: li recupera, con collegamenti e decisioni. --max-withdrawn 10% lo avrebbe impedito
withdrawal-refused = Non è stato ritirato nulla, anche se nei file mancano { $count } dei { $total } record di questa fonte. Se sono davvero da togliere, importa di nuovo con --max-withdrawn { $count }.
caution-renamed = "{ $new }" sostituisce "{ $old }" sotto lo stesso URI, e gli eventuali collegamenti automatici attendono il prossimo confronto. Se è un'altra entità, importa di nuovo il primo, e dai a questo un numero proprio o usa --source NOME
caution-redirects = questi record vi erano stati fusi quando era com'era prima: { $keys }. Controlla dove portano ora i loro URI
caution-circle = è fuso in { $keys }, che a sua volta è fuso in { $key }: l'entità resterebbe senza un record valido. { $key } resta com'era; ripristinalo nel tuo sistema
caution-leads-nowhere = { $key } è fuso in { $successors }, anch'esso cancellato, quindi i loro URI non portano più a nulla. Importarne uno come record valido recupera l'entità
withdrawn-by-former-number = { $key }, "{ $label }", è ritirato, perché "{ $successor }" lo indica come numero precedente. Se non sono la stessa entità, importalo di nuovo
mapping-privacy-unapplied = queste righe non sono ancora in vigore: { $places }. Una mappatura è memorizzata per le tabelle, e per gli altri record, solo quando è data con un file di quel tipo; importane uno con essa

## Tables

table-columns-read = { $path }: colonne lette: { $columns }
table-column = { $column } come { $field }
table-column-in-mixed-order = { $column } come { $field } (in alcune date viene prima il giorno, in altre il mese)
table-columns-unused = { $path }: colonne non usate e non pubblicate: { $columns }. Per usarne una, indica --column 'INTESTAZIONE=CAMPO'
table-columns-unused-try = { $path }: colonne non usate e non pubblicate: { $columns }. Per usarne una, indica --column 'INTESTAZIONE=CAMPO'. Se possono essere pubbliche, potrebbero andare bene: { $options }
table-commas = { $path }: ogni cella di "{ $column }" è letta come un solo nome, anche se alcune hanno molte virgole. Se le virgole separano i nomi e non compaiono mai al loro interno, indica { $option }; altrimenti separali con ; o |
table-first-rows = { $path }: le prime righe, come saranno interpretate:
table-row = { "  " }{ $key }: { $kind } "{ $name }"{ $values }
table-none = { $path } non contiene una tabella
table-no-names = { $path }: non è chiaro quale colonna contenga i nomi. L'intestazione sembra essere { $columns }. { $advice }
table-try-options = Prova con { $options } --dry-run, o indica allo stesso modo un'altra colonna. Se la tabella non ha un'intestazione, aggiungine una, come id,name,dates
table-name-the-column = Indicala con --column 'INTESTAZIONE=name', o indicane due con --column 'INTESTAZIONE=surname' --column 'INTESTAZIONE=forename'. Se la tabella non ha un'intestazione, aggiungine una, come id,name,dates
table-forenames-alone = { $path }: "{ $column }" sembra contenere solo nomi di battesimo, e non si sa quale colonna contenga i cognomi. Prova con { $options } --dry-run. Se sono nomi completi, indica { $whole }
table-ids-taken = { $path }: "{ $column }" sembra un identificativo, ma i suoi valori appartengono già ad altri record: "{ $new }" sostituirebbe "{ $old }". Se questo elenco ha una numerazione propria, importalo con --source NOME. Se la colonna conta soltanto le righe, indica --column '{ $column }=unused'. Per sostituire quei record, indica --column '{ $column }=id'
table-no-such-column = { $path } non ha la colonna "{ $header }". Le sue colonne sono { $columns }
table-column-never-met = nessuna delle tabelle lette ha la colonna "{ $header }": quel --column non ha avuto effetto e non viene ricordato
table-memory-wrong = non è possibile leggere ciò che questa fonte ricorda delle sue colonne: { $cause }. Ripristina un backup, o importa con un altro --source
table-keys-stay-minted = { $path }: "{ $column }" sembra un identificativo, ma questa fonte ha già righe simili con chiavi generate: la colonna non viene usata e i loro URI restano. Per assegnare nuovi URI e ritirare i vecchi, importa l'intera fonte con { $option } --complete
table-keys-stay-bare = { $path }: in "{ $column }" la cartella di lavoro mostra zeri o lettere che le chiavi di questa fonte non hanno: vengono tralasciati e gli URI restano. Per assegnare nuovi URI e ritirare i vecchi, importa l'intera fonte con { $option } --complete
table-keys-move = { $path }: ora l'identificativo è "{ $column }", quindi le righe che questa fonte ha già con altre chiavi entrano di nuovo, con nuovi URI. --complete ritira le vecchie; `rinvio merge VECCHIA NUOVA` fa sì che un vecchio URI porti al nuovo
table-row-repeated = una riga precedente ha lo stesso identificativo e dice le stesse cose: solo quella viene conservata ed esportata
table-sums-skipped = { $path }: righe saltate perché contengono solo un totale: { $count }
sheet-hidden = { $path } è nascosto; per farlo leggere, scoprilo nella cartella di lavoro
sheet-not-found = nessuna cartella di lavoro ha il foglio "{ $name }". I fogli sono: { $sheets }
withdrawal-sheets-skipped = --complete non ha ritirato nulla, perché i record mancanti ({ $count }) potrebbero trovarsi nei fogli saltati: { $sheets }. Correggili, o indica con --sheet NOME i fogli che contengono l'intera fonte

## Targets

stage-indexing-target = Indicizzazione di { $name }
expected-target = un dump di Wikidata, VIAF, ISNI, ROR o GeoNames, risposte salvate, N-Triples, risultati SPARQL, JSON Lines, { $authorities }
target-name-wrong = "{ $name }" non può essere il nome di un archivio di confronto: usa fino a 40 lettere, cifre, - e _
target-unknown = l'archivio di confronto "{ $name }" non esiste; `rinvio targets list` mostra quelli che ci sono
target-newer = l'archivio di confronto { $name } è stato scritto da un Rinvio più recente; aggiorna il programma per usarlo
target-empty = i file non contengono entità con cui confrontare, quindi non è stato creato alcun archivio
target-rest-unreadable = il resto non si può leggere: { $error }
target-entity-rejected = scartato: { $path }: { $place }: { $cause }
target-entity-of-other-source = non è un record di { $source }
target-identifier-dropped = { $path }: { $place }: { $warning }; l'entità è conservata senza questo identificativo
target-retired = Identificativi fusi o ritirati: { $count }. Ognuno è annotato sul suo successore, se ne ha uno.
stage-following-redirects = Ricerca degli identificativi fusi
stage-downloading = Scaricamento di { $file }
stage-listing-items = Elenco degli elementi: { $kind }
stage-fetching-items = Scaricamento di { $count } elementi
fetch-address-wrong = "{ $address }" non è un indirizzo web; deve cominciare con https:// o http://
fetch-country-unknown = "{ $code }" non è il codice di un paese; usa le due lettere di ISO 3166, come IT
fetch-option-unsuitable = { $source } non si può restringere con { $option }; togli questa opzione
fetch-kind-unsuitable = { $source } non ha record del tipo { $kind }; ha { $kinds }
fetch-no-property = non è nota una proprietà di Wikidata per gli identificativi { $scheme }; indica un altro schema con --having
fetch-subset-empty = nessun elemento rientra in questa selezione, quindi non è stato creato alcun archivio; allarga --kinds, --period, --country o --having
fetch-no-room = servono circa { $needed } di disco in { $folder }, e ne sono liberi { $free }; libera spazio, o scegli una parte più piccola con --kinds o --having
fetch-source-failed = { $cause }. Ciò che è arrivato è conservato, e lo stesso comando riprende da lì
fetch-download-unusable = { $path } non è ciò che la fonte dovrebbe inviare: { $cause }. Lo stesso comando lo scarica di nuovo
fetch-mostly-unreadable = troppo pochi dei suoi record sono leggibili
fetch-resuming = Si riprende { $file }, di cui sono arrivati { $size }.
fetch-resuming-items = Si riprende dopo { $done } elementi su { $count }.
fetch-retrying = { $cause }; nuovo tentativo fra { $seconds } s
fetch-target-unchanged = L'archivio di confronto { $name } è rimasto com'era.
fetch-plan-address = Indirizzo: { $address }
fetch-plan-size = Da scaricare: circa { $size }
fetch-plan-size-at-most = Da scaricare: al massimo circa { $size }; il numero esatto degli elementi si conosce dopo averli elencati
fetch-plan-disk = Disco: servono fino a circa { $needed }, liberi { $free }
fetch-plan-nothing-done = Prova: non è stato chiesto né scaricato nulla.
fetch-licence = Licenza: { $licence }
fetch-licence-with-credit = Licenza: { $licence }. Cita { $source } ovunque pubblichi dati che ne provengono.

## Deciding, merging and matching

stage-comparing = Confronto
stage-matching = Confronto con { $name }
stage-asking = Interrogazione di { $service }
stage-rechecking = Verifica presso { $service }
stage-linking = Collegamento di { $path }
decision-stale = nel frattempo { $change }. Non è stato cambiato nulla; riguarda il record, poi decidi
match-stale = Il confronto di { $key } non è stato salvato, e sarà rifatto la prossima volta: nel frattempo { $change }.
change-imported = { $by } ha importato una nuova versione di { $key }, "{ $label }", da { $files } il { $time }
change-restored = il catalogo è stato ripristinato da una copia precedente
nothing-to-undo = nessuno ha deciso su { $identifier } per { $key }
undo-not-own = qui puoi annullare solo le tue decisioni: { $decision }
identifier-unclear = scrivi l'identificativo "{ $text }" come SCHEMA:ID, per esempio viaf:97105654
expected-links = una tabella di `rinvio links`, con id, target_id e decision
found-nothing = è vuoto
found-marc = contiene record MARC
row-not-applied = non applicata: { $path }: { $position }: { $cause }
row-no-decision = "{ $word }" non è una decisione; scrivi accetta, rifiuta, annulla o review, oppure per un soggetto più generale, più specifico o affine
row-other-heading = il record { $key } è "{ $label }", non "{ $heading }"; tieni la colonna id come testo
row-basis-wrong = "{ $cell }" non è ciò che `rinvio links` ha scritto nella colonna basis; prendi una nuova tabella, o svuota la cella
row-contrary = una riga precedente decide diversamente su { $identifier } per { $key }
note-back-to-review = Il collegamento da { $other } a { $identifier } torna in revisione.
note-passes-to = Anche { $other } corrispondeva a { $identifier }, e ora vi è collegato.
note-shared = Anche { $other } ha { $identifier }: fondilo con { $key }, o rifiuta uno dei due collegamenti.
note-rival = { $key } ha anche { $rival }: rifiutalo se è sbagliato.
note-conflict = { $identifier } attende revisione: { $reason }.
note-two-of-a-scheme = { $key } ora ha sia { $identifier } sia { $rival }: rifiutane uno se è sbagliato.
note-were-kept-apart = Qualcuno aveva tenuto distinti { $old } e { $new }; `rinvio history { $old }` dice chi.
merge-already-retired = il record { $key } è già cancellato o fuso
merge-same-record = { $old } e { $new } sono lo stesso record
merge-kinds-differ = { $old } ({ $old_kind }) e { $new } ({ $new_kind }) sono di tipo diverso, quindi non possono essere la stessa entità
merge-none = il record { $key } non è stato fuso qui; una fusione fatta nel tuo sistema si annulla importando il record come valido
merge-deleted-since = un'importazione ha poi cancellato { $key }; importalo come record valido, poi annulla la fusione
pair-not-kept-apart = nessuno ha tenuto distinti { $key } e { $other }
service-unknown = non esiste il servizio in linea "{ $name }"; scegli tra { $known }
service-cannot-recheck = { $name } non sa dire se un identificativo è stato fuso o abbandonato; --recheck interroga wikidata, viaf o isni
nothing-to-match = non c'è nulla con cui confrontare; indica --against wikidata,viaf,isni, o esegui prima `rinvio targets add NOME FILE`
contact-missing = i servizi chiedono chi li interroga. Indica il tuo indirizzo e-mail o la tua pagina web: rinvio init --contact tu@example.org
cache-unusable = { $path }: { $cause }. Contiene solo una cache, e si può cancellare
source-failed = errore della fonte: { $source } per { $subject }: { $failure }
source-unfinished = ricerca incompleta: finora nulla in { $source } corrisponde a { $key }, ma gli omonimi o le varianti sono troppi per una sola ricerca
search-unfinished = ricerca incompleta in { $source }
probe-look-up = la richiesta per identificativo
probe-search = la ricerca
probe-found = { $what } ha trovato { $label }
probe-found-nothing = { $what } non ha trovato nulla, e avrebbe dovuto
probe-answered = la ricerca di "{ $word }" ha avuto risposta, senza risultati; per una vera prova, indica in known = {"{"} name = "…" {"}"} un nome che vi compare
probe-failed = { $what } è fallita: { $failure }
files-hold-no-record = i file non contengono record
expected-bibliographic = record bibliografici MARC 21 o UNIMARC, o schede ICCD
found-mixed = è SBN-MARC, o mescola schede e record MARC
found-authorities = contiene record di autorità, che si leggono con `rinvio import`
bib-not-linked = non collegato: { $path }: { $position }: { $cause }
bib-is-authority = è un record di autorità, che si legge con `rinvio import`
bib-local-uris = gli URI in $1 cominciano con { $base }; prima che i record lascino questa macchina, imposta il tuo con `rinvio init --base-uri URI --force`, e collega di nuovo il file originale
change-heading = { $key } è cambiato da "{ $heading }" a "{ $label }"
row-typed-undecided = in target_id è scritto { $typed }, ma manca la decisione; scrivi accetta accanto
row-two-identifiers = target_id contiene { $typed }, e identifier { $identifier }; scrivi quello nuovo in target_id, e lascia identifier com'era o vuoto
change-retired = un'importazione ha ritirato { $key }, o ha recuperato il record in cui è fuso

## Exports and packages

stage-exporting = Esportazione
stage-sending = Invio
stage-packing = Preparazione del pacchetto
export-muscat-unimarc = Muscat accetta MARC 21; togli --dialect unimarc o --profile muscat
export-source-unknown = la fonte "{ $name }" non esiste; scegli fra { $known }
export-no-cards = non ci sono schede ICCD da esportare, né persone o enti da cui ricavarne
export-shared-numbers = numeri di controllo usati da più fonti: { $count }. Caricare questo file sovrascriverebbe un record con un altro; esporta ciascuna con --source: { $known }
export-merged-cards = Omesse, perché una scheda non può dichiararsi fusa: { $count }. Cancellale nel tuo sistema.
export-not-cards = Omessi, perché non sono schede ICCD: { $count }.
export-cards-upgraded = Schede precedenti scritte come 4.00, perché un file ha una sola versione e solo la 4.00 contiene identificativi: { $count }.
export-not-noted = il catalogo è in sola lettura, quindi non tiene nota di questa esportazione. Se questi record saranno importati di nuovo, i nuovi identificativi conteranno come propri della biblioteca
export-unreadable = non si può leggere ({ $cause }); importalo di nuovo
not-exported = non esportato: record { $key }: { $cause }
not-sent = non inviato: record { $key }: { $cause }
wikidata-property-missing = indica la proprietà di Wikidata per i tuoi identificativi, per esempio P396, con --property o come wikidata_property in rinvio.toml
package-form-wrong = VIAF accetta marc21 o unimarc, come iso2709 o marcxml
package-folder-in-use = { $folder } non è vuota; dai a ogni pacchetto una cartella propria
package-unknown = il pacchetto numero { $number } non esiste; la cartella dei dati li conserva in contributions/
package-no-agency = non è impostato un codice di agenzia, quindi ogni record tiene il proprio; imposta il tuo con `rinvio init --agency CODICE`
sync-failed = { $url } non è stato aggiornato: { $cause }
export-cards-unnumbered = schede senza AUTH né NCU: { $count }. Se saranno importate di nuovo conteranno come nuovi record; dai a ciascuna un codice nel tuo sistema
convert-nothing = non si è potuto convertire alcun record, quindi non è stato scritto nulla
convert-not-authority = solo i record di autorità possono cambiare dialetto; togli --dialect e --profile
convert-further-warnings = Ci sono altri avvisi; `rinvio check FILE` li elenca tutti.
not-converted = non convertito: { $text }
output-is-input = { $path } è uno dei file da convertire; scegli un altro nome per il risultato
done-convert = Letti { $read }: { $written } scritti, { $skipped } saltati, { $failed } non convertiti.

## Archives and thesauri

label-broader-outside = Più generale, fuori da questo archivio
settings-language-wrong = subject_language è "{ $tag }"; scrivi un codice di lingua come "it" o "en-GB", oppure "" per non indicarne
skipped-not-agents = { $path }: saltati { $count } record che non descrivono persone, famiglie o enti, come strumenti di ricerca e profili istituzionali
found-eac-or-skos = è EAC-CPF o SKOS, che si legge con `rinvio import`
export-no-eac = non ci sono record EAC-CPF da esportare; gli altri record non possono diventare EAC-CPF
export-merged-eac = Omessi, perché sono stati fusi qui: { $count }. Fondili o cancellali nel tuo sistema.
export-not-eac = Omessi, perché non sono record EAC-CPF: { $count }.

## Upkeep

stage-backing-up = Copia di sicurezza
stage-migrating = Aggiornamento del catalogo
stage-deriving = Lettura dei record conservati
stage-settling = Calcolo dei collegamenti
stage-verifying = Verifica
upgrade-begins = Aggiornamento del catalogo al formato { $format }. La cartella com'era è conservata in { $path }.
upgrade-no-backup = il catalogo non è stato aggiornato, perché non se ne è potuta fare prima una copia: { $cause }
upgrade-relinked = record i cui collegamenti pubblicati sono cambiati, perché in contrasto con il record o con un altro record: { $count }. `rinvio links --status review` ne dà i motivi
restore-folder-in-use = { $folder } non è vuota; ripristina in una nuova cartella, con --data
restore-not-a-backup = { $file } non è una copia di sicurezza di Rinvio, o è troncato; indica un file scritto da `rinvio backup`
fault-merge = la fusione di { $key } non è quella che risulta dalla cronologia
fault-identifiers = gli identificativi annotati per { $key } non sono quelli del suo record
fault-links = i collegamenti di { $key } non sono quelli che risultano dal record, dai confronti e dalla cronologia
fault-graph = al grafo mancano triple di { $key }
fault-names = l'indice dei nomi è errato per { $key }
fault-counts = gli indici non contengono tante triple o nomi quanti ne dà il catalogo
restored-but-wrong = la copia è ripristinata, ma prima di usarla vanno corrette le impostazioni: { $cause }

## The server and the desk

serve-cannot-listen = impossibile ascoltare su { $address }: { $cause }. Scegli un altro indirizzo con --bind
serve-failed = il server si è fermato per un errore: { $cause }
serve-target-missing = le impostazioni pubblicano l'archivio di confronto "{ $name }", che non esiste

## The demo

demo-init = Dai un nome all'archivio di autorità.
demo-import = Carica dei record UNIMARC.
demo-target = Aggiungi qualche elemento di Wikidata, omonimi compresi, con cui confrontare.
demo-match = Confronta. I collegamenti sicuri sono accettati, quelli dubbi attendono una persona.
demo-links = Elenca quelli dubbi, da correggere e passare a `rinvio decide --file`.
demo-export = Riporta i record nel tuo sistema in MARC 21, con gli identificativi in 024.
demo-duplicates = Cerca i record che descrivono la stessa cosa.
demo-query = Fai una domanda in SPARQL.
demo-review = Rivedi i collegamenti dubbi: { $link }
demo-serve = Pubblica. Apri http://{ $bind }/
demo-folder-in-use = { $folder } contiene un tuo catalogo; dai alla dimostrazione un'altra cartella con --data

## What each command says at its end

sentence = { $text }.
range = da { $low } a { $high }
signals-unavailable = impossibile intercettare Ctrl-C: { $error }
stored-but-not-indexed = il catalogo l'ha registrato, ma gli indici lo recepiranno solo più tardi: { $cause }
links-accepted-only = questo formato elenca solo i collegamenti accettati; usa csv o xlsx per gli altri
done-rows = Righe: { $rows }.
done-statements-left-out = Esclusi, perché il loro numero non è di quelli che { $property } accetta: { $count }.
done-dry-run = Era una prova: non è stato cambiato nulla.
done-import = Letti { $read }: { $created } creati, { $updated } aggiornati, { $unchanged } invariati, { $deleted } cancellati, { $skipped } saltati, { $rejected } scartati.
done-import-withdrawn = Ritirati perché assenti o sostituiti: { $count }.
done-import-withheld = Conservati ma non pubblicati, come chiedono il profilo di accesso, i destinatari o lo stato: { $count }.
done-import-unresolved = Rinvii che non portano a un unico record: { $count }. `rinvio status --unresolved` li elenca.
done-import-rejects = I record scartati sono in { $path }: correggili e importa quel file.
done-decide = { $accepted } accettati, { $rejected } rifiutati, { $undone } annullati, { $unchanged } invariati, { $failed } non applicati.
done-merge = { $old } ora porta a { $survivor }.
done-unmerge = La fusione di { $key } è annullata.
done-verify = Verificati { $records } record e { $triples } triple. Difetti: { $faults }.
done-verify-remedy = `rinvio reindex` ricalcola collegamenti e indici; per un catalogo danneggiato serve una copia di sicurezza.
done-backup = Scritto { $file }. Contiene anche i campi riservati: custodiscilo come i record.
done-restore = Ripristinate { $entities } entità in { $folder }.
done-upgrade = Il catalogo è aggiornato, nel formato { $format }.
done-init = Scritto { $path }.
done-export = Scritti { $written }: { $enriched } con nuovi identificativi; { $failed } non si sono potuti scrivere.
done-export-converted = Convertiti da un altro formato, con i soli campi pubblici: { $converted }.
done-match = Confrontati { $compared }: { $accepted } accettati, { $review } da rivedere, { $none } senza corrispondenza.
done-match-unfinished = Ricerche incomplete, per troppi omonimi o varianti: { $unfinished }. Non contano come "nessuna corrispondenza". Per ciascuna la prossima esecuzione cerca più a fondo, una volta; per le restanti serve un archivio di confronto. `rinvio links --best` le segnala.
done-match-before = Già confrontati: { $already_matched }.
done-match-dry-run = Da confrontare: { $remaining }. Era una prova, e non ha cambiato nulla.
done-match-plan-only = Era una prova, e non ha cambiato nulla.
plan-heading = Il piano più rapido per questo catalogo:
plan-fetch = { $number }. `{ $command }` scarica una copia locale, perché interrogare il servizio per { $records } record è più lento. Con --dry-run dice che cosa serve.
plan-local = { $number }. `{ $command }` confronta { $records } record su questa macchina.
plan-live-hours = { $number }. `{ $command }` interroga il servizio per { $records } record: { $hours } ore.
plan-live-days = { $number }. `{ $command }` interroga il servizio per { $records } record: { $days } giorni.
plan-footing = Ogni passo risolve record per quelli successivi, e un servizio in linea riceve anche ciò che il confronto locale lascia aperto. `rinvio match --dry-run` dà le cifre aggiornate.
done-match-remaining = Ancora da fare: { $remaining }. Lo stesso comando riprende da qui.
done-source = { $source }: { $requests } richieste, { $failed } fallite
done-source-estimate = { $source }: { $requests } richieste, { $days } giorni; meno se una fonte precedente trova gli identificativi.
done-source-rechecked = { $text }; { $checked } verificati, { $replaced } sostituiti, { $abandoned } abbandonati e mandati in revisione
done-source-not-needed = { $text }; { $count } non cercati, perché hanno già il suo identificativo o sono di un altro tipo
done-source-not-cached = { $text }; { $count } non sono nella cache, e richiedono un'esecuzione senza --offline
done-source-stopped = { $text }; interrotto: { $reason }.
done-unresolved = Non risolti: { $count }.
done-reindex = Indicizzate { $triples } triple.
done-duplicates = Probabili duplicati: { $count }. `rinvio merge VECCHIO SUPERSTITE` unisce una coppia.
done-sync = Inviati { $records } record, come { $triples } triple, al grafo { $graph }
done-sync-remaining = Restano { $remaining } record. Lo stesso comando riprende da qui.
done-user-added = Questo link fa accedere { $name }. Custodiscilo come una password: non sarà mostrato di nuovo.
done-removed = Rimosso: { $name }.
done-users = Utenti: { $count }.
done-target = { $text }; { $left_out } omesse, { $rejected } scartate.
done-target-local = Gli identificativi locali non sono mai pubblicati, ma gli altri identificativi dei loro record sì. Se appartengono a uno schema pubblico, indicalo con --scheme.
done-check = Controllati { $records }: { $errors } errori, { $warnings } avvisi, { $notices } segnalazioni.
done-bib = Letti { $records } record: { $changed } modificati, { $failed } non si sono potuti collegare.
done-bib-headings = Su { $headings } intestazioni, { $by_number } sono collegate per numero e { $by_heading } per forma.
done-bib-doubtful = Ambigue: { $ambiguous }. In forma variante: { $variant }. Con un numero non nostro: { $other_number }. Vedi { $path }.
done-bib-missing = Senza record di autorità: { $count }. Vedi { $path }, che `rinvio import` accetta.
done-package = Il pacchetto { $package } è in { $output }: { $records } record di autorità, di cui { $deleted } cancellati, e { $bibliographic_records } bibliografici.
done-package-faults = Non inviabili: { $failed }. Difficili da raggruppare: { $not_ready }; vedi readiness.html.
probe-works = { $service } funziona: { $text }
probe-does-not-work = { $service } non funziona: { $text }
source-listed = { $name }: { $url } dà identificativi { $scheme } per { $kinds }; { $pace } richieste al minuto, { $per_day } al giorno
serve-listening = In ascolto su { $address }/ (Ctrl-C per fermare)
serve-stopped = Fermato.
status-counts = { $entities } entità e { $triples } triple sotto { $base }
status-kind = { "  " }{ $kind }: { $count }
status-links = Collegamenti a { $scheme }: { $counts }
status-target = Archivio di confronto { $name }: { $entities } entità, con identificativi { $schemes }
status-set-aside = Messi da parte, perché illeggibili: { $count }. `rinvio verify` li elenca.
