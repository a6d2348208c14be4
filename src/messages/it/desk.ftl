# The desk, a record’s page and the summary.

bench-name = Banco di lavoro
bench-summary = Riepilogo
bench-import = Importa
bench-check = Controlla
bench-match = Confronta
bench-review = Rivedi
bench-records = Record
bench-download = Scarica
bench-tasks = Attività
bench-settings = Impostazioni
bench-team = Utenti
bench-public-site = Sito pubblico
bench-managers-only = Serve il ruolo di responsabile
bench-ask-a-manager = Hai il ruolo di revisore. Importazioni, attività e impostazioni spettano a un responsabile.
desk-cards-only = solo schede
desk-sign-out = Esci
sign-in-key-not-valid = Questa chiave non è valida, o è stata revocata.
sign-in-link-or-key = Link o chiave
sign-in-sign-in = Accedi
desk-form-out-of-date = Il modulo è scaduto, o viene da un altro sito. Ricarica la pagina.
desk-records-do-not-fit = Alcuni record non stanno in questo formato; scegline un altro.
desk-not-applied = Non applicato: { $cause }.

desk-accept = Accetta
desk-reject = Rifiuta
desk-undo = Annulla
desk-skip = Salta
desk-show = Mostra
desk-close = Chiudi
desk-review-desk = Revisione
desk-queue = Coda
desk-doubtful-links = Collegamenti dubbi
desk-spot-check = Controllo a campione
desk-duplicates = Duplicati
desk-kind = Tipo
desk-source = Fonte
desk-all-kinds = Tutti i tipi
desk-all-sources = Tutte le fonti
desk-links-about = Un candidato corrisponde al nostro record? Nulla è pubblicato finché non lo accetti.
desk-spot-check-about = Un collegamento automatico, estratto a caso. Le tue risposte misurano quanto spesso sono giusti.
desk-spot-check-filtered = Con questo filtro le risposte sono registrate, ma non contano per la precisione misurata.
desk-duplicates-about = Descrivono la stessa entità? Dopo la fusione, l’URI dell’altro record rinvia a quello che resta.
desk-waiting = In attesa: { $count }
desk-to-draw-from = Collegamenti automatici: { $count }
desk-in-selection = In questa selezione: { $count }
desk-decided-today = tue decisioni oggi:
desk-comparison = Il nostro record accanto ai candidati
desk-our-record = Nostro record
desk-ours-short = Nostro
desk-our-other-record = Altro nostro record
desk-candidate = Candidato
desk-score = Punteggio
desk-row-name = Nome
desk-row-period = Attività
desk-row-identifiers = Identificativi
desk-row-standing = Stato
desk-more = ancora { $count }
desk-fit-same = uguale
desk-fit-partial = concorda in parte
desk-fit-unlike = parole diverse
desk-fit-differs = diverso
desk-year-same = stesso anno
desk-year-fits = compatibile
desk-periods-fit = i periodi sono compatibili
desk-through-our-variant = { $said }, nostra «{ $name }»
desk-through-their-variant = { $said }, loro «{ $name }»
desk-status-accepted = accettato
desk-status-review = in attesa
desk-status-rejected = rifiutato
desk-status-weak = non proposto
desk-why-weak = troppo incerto, o superato da un altro
desk-why-unsure = troppo incerto per un collegamento automatico
desk-why-person = deciso da { $name } il { $day }
desk-why-record = era già nel record
desk-why-automatic = collegato automaticamente il { $day }
desk-already-linked-to = Già collegato a
desk-twin-has = Ha già { $identifier }
desk-twin-wants = Attende anch’esso { $identifier }
desk-twin-advice = Se i due nostri record sono la stessa entità, fondili. Altrimenti l’identificativo spetta a uno solo.
desk-twin-kept-apart = Qualcuno ha stabilito che i due record sono distinti.
desk-merge-keeping = Fondi, tenendo { $key }
desk-keep-apart = Tieni distinti
desk-none-of-these = Nessuno di questi
desk-full-record = Record completo
desk-as-imported = Come importato, campi riservati compresi
desk-note = Nota alla decisione (facoltativa, mai pubblicata)
desk-one-key-shortcuts = Scorciatoie a un tasto
desk-search-title = Cerca in una fonte
desk-search-words = Altra grafia, o un identificativo
desk-search-results = Risultati della ricerca
desk-search-nothing = La fonte non ha nulla con queste parole. Provane meno, o un’altra grafia.
desk-search-partial = La fonte ha altri risultati. Aggiungi una parola per restringere la ricerca.
desk-search-failed = { $source } non ha risposto, quindi di questo nome non si sa nulla: { $failure }
desk-search-needs-contact = I servizi in linea richiedono un recapito. Un responsabile può aggiungerlo nelle impostazioni.
desk-no-longer-found = la ricerca non trova più { $identifier }; ripetila
desk-source-live = { $name } (in linea)
desk-another-identifier-or-uri = Accetta un identificativo che conosci
desk-nothing-chosen = Manca l’identificativo. Torna indietro, e scegline o scrivine uno.
desk-done-accepted = Accettato { $ids } per { $label }
desk-done-rejected = Rifiutato { $ids } per { $label }
desk-done-merged = Il record { $label } è stato fuso in { $ids }
desk-done-kept-apart = Il record { $label } resta distinto da { $ids }
desk-done-undone = La decisione su { $label } è annullata
desk-open-the-record = Apri il record
desk-nothing-is-waiting-here = Qui non c’è nulla in attesa
desk-links-empty = Nuovi casi compaiono dopo ogni confronto.
desk-duplicates-empty = Le coppie compaiono dopo che un responsabile ha cercato i duplicati.
desk-with-colleagues = I casi rimasti sono aperti dai tuoi colleghi
desk-with-colleagues-about = Un caso torna in coda quando viene saltato, o lasciato per venti minuti.
desk-download-the-enriched-records = Scarica i record arricchiti
desk-see-no-match = Vedi i record senza corrispondenza
record-none = Nessun record ha la chiave { $key }.
record-imported = importato il
record-public-page = Pagina pubblica
record-open-by = { $name } ha aperto questo record in revisione.
record-is-withheld = Questo record è riservato. È conservato, ma non pubblicato né collegato.
record-is-withdrawn = Questo record è stato ritirato.
record-is-replaced = Questo record è stato fuso o sostituito. Vedi
record-never-matched = Nessuno. Non è ancora stato confrontato con alcuna fonte.
record-no-links = Nessuno. Il confronto non ha trovato nulla di abbastanza sicuro da proporre.
record-unfinished = La ricerca in { $services } non è conclusa: ci sono più omonimi di quanti ne siano stati letti.
record-undo-decision = Annulla la decisione
record-history = Cronologia
record-no-history = Nessuno ha ancora deciso nulla.
record-merged-in = Fuso in questo record:
record-undo-merge = Annulla la fusione
record-new-note = Nuova nota
record-notes-about = I colleghi la vedono insieme al caso. Non è mai pubblicata né esportata.
record-add-note = Aggiungi la nota
record-note-empty = la nota è vuota
record-note-long = una nota può avere al massimo { $limit } caratteri
date-before-christ = { $digits } a.C.
date-day = { $day } { $month } { $first }
date-month = { $month } { $first }
date-either = { $first } o { $last }
date-between = tra { $first } e { $last }
date-before = ante { $first }
date-after = post { $first }
date-approximate = ca. { $date }
date-uncertain = { $date }?
date-month-name = { $month ->
    [1] gennaio
    [2] febbraio
    [3] marzo
    [4] aprile
    [5] maggio
    [6] giugno
    [7] luglio
    [8] agosto
    [9] settembre
    [10] ottobre
    [11] novembre
   *[12] dicembre
    }
summary-go-on = Continua la revisione
summary-records = record
summary-linked = con un identificativo
summary-waiting = in attesa di revisione
summary-unmatched = senza corrispondenza
summary-duplicates = probabili duplicati
summary-coverage = Copertura nel tempo
summary-coverage-about = La quota dei record attuali che hanno un identificativo, secondo la data in cui è stato importato, trovato o confermato.
summary-share = Quota
summary-in-30-days = In 30 giorni
summary-no-links = Nessun record ha ancora un identificativo.
summary-why-waiting = Perché i record sono in attesa
summary-unsure = Troppo incerto per un collegamento automatico
summary-precision = Precisione dei collegamenti automatici
summary-no-checks = Non ancora misurata. Controlla qualche collegamento estratto a caso, e qui comparirà la quota di quelli giusti.
summary-right = Giusti
summary-precision-column = Precisione
summary-interval = Intervallo al 95%
summary-interval-about = La quota reale sta con buona probabilità entro l’intervallo. Più controlli lo restringono: 100 senza errori indicano oltre il 96%.
summary-check-some = Fai un controllo a campione
summary-people = Decisioni
summary-no-decisions = Nessuno ha ancora deciso nulla.
summary-in-all = In tutto
summary-in-7-days = In 7 giorni
summary-last = Ultima
summary-percent = { $whole },{ $tenth }%
sign-in-open-personal-link = Apri il tuo link personale, oppure incollalo qui. Se non ne hai uno, chiedilo a un responsabile di questo sito.
desk-name-similar = nome simile
desk-variant-similar = forma variante simile
desk-year-round = { $years } anni di scarto, a meno che l’anno tondo non indichi il secolo
desk-bare = La fonte non dà né date né descrizione.
desk-years-apart = { $years ->
    [one] un anno di scarto
   *[other] { $years } anni di scarto
    }
desk-ask-online = Chiedi al servizio in linea
desk-twin-related = Uno dei due nostri record rinvia all’altro, quindi sono probabilmente distinti.
desk-confirm = Conferma
