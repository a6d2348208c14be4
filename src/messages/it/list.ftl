# The list of records, and decisions on a selection.

clue-name-equal = Stesso nome
clue-name-close = Nome concorde, ma non identico
clue-name-partial = Nome concorde in parte
clue-variant-equal = Stessa forma variante
clue-variant-close = Forma variante concorde
clue-variant-partial = Forma variante concorde in parte
clue-name-differs = Nome diverso
clue-no-name = Nessun nome da confrontare
clue-word-equivalent = Una parola in forma equivalente
clue-word-similar = Una parola con grafia diversa
clue-words-only-ours = Parole solo nella nostra intestazione
clue-words-only-theirs = Parole solo nel nome del candidato
clue-order-swapped = Cognome e nome invertiti
clue-numeral-equal = Stesso numero ordinale
clue-numeral-differs = Numero ordinale diverso
clue-generation-equal = Stessa generazione (il vecchio, il giovane)
clue-generation-differs = Generazione diversa (il vecchio, il giovane)
clue-mark-one-sided = Ordinale o generazione da una sola parte
clue-attribution-differs = Solo uno è uno Pseudo-, un Maestro o una bottega
clue-acronym-only = Concorda solo una sigla
clue-acronym-equal = Stessa sigla
clue-acronym-fits-initials = Sigla corrispondente alle iniziali
clue-qualifier-agrees = Qualificazione concorde
clue-qualifier-differs = Qualificazione diversa
clue-qualifier-unconfirmed = Qualificazione non confermata
clue-birth-year-equal = Stesso anno di nascita
clue-birth-year-near = Anno di nascita vicino
clue-birth-year-fits = Anno di nascita compatibile
clue-birth-year-differs = Anno di nascita diverso
clue-birth-day-equal = Stesso giorno di nascita
clue-birth-day-across-calendars = Stesso giorno di nascita, giuliano e gregoriano
clue-birth-day-differs = Giorno di nascita diverso
clue-death-year-equal = Stesso anno di morte
clue-death-year-near = Anno di morte vicino
clue-death-year-fits = Anno di morte compatibile
clue-death-year-differs = Anno di morte diverso
clue-death-day-equal = Stesso giorno di morte
clue-death-day-across-calendars = Stesso giorno di morte, giuliano e gregoriano
clue-death-day-differs = Giorno di morte diverso
clue-start-year-equal = Stesso anno di inizio
clue-start-year-near = Anno di inizio vicino
clue-start-year-fits = Anno di inizio compatibile
clue-start-year-differs = Anno di inizio diverso
clue-start-day-equal = Stesso giorno di inizio
clue-start-day-across-calendars = Stesso giorno di inizio, giuliano e gregoriano
clue-start-day-differs = Giorno di inizio diverso
clue-end-year-equal = Stesso anno di fine
clue-end-year-near = Anno di fine vicino
clue-end-year-fits = Anno di fine compatibile
clue-end-year-differs = Anno di fine diverso
clue-end-day-equal = Stesso giorno di fine
clue-end-day-across-calendars = Stesso giorno di fine, giuliano e gregoriano
clue-end-day-differs = Giorno di fine diverso
clue-periods-agree = Periodi concordi
clue-lived-apart = Vissuti in epoche diverse
clue-existed-apart = Esistiti in epoche diverse
clue-field-equal = Stesso campo di attività
clue-field-differs = Campo di attività diverso
clue-form-equal = Stessa forma dell'opera
clue-form-differs = Forma dell'opera diversa
clue-country-equal = Stesso paese
clue-country-differs = Paese diverso
clue-title-shared = Un titolo in comune
clue-author-agrees = Stesso autore
clue-author-differs = Autore diverso
clue-identifier-shared = Un identificativo in comune
clue-identifier-differs = Un identificativo diverso
clue-other-source-agrees = Concorda con il candidato di un'altra fonte
clue-earlier-note = Una nota di una versione precedente

cause-claimed-by = lo rivendica anche un altro record
cause-given-to = una persona lo ha assegnato a un altro record
cause-stated-by = è già in un altro record
cause-disagrees-with = è in contrasto con un altro identificativo
cause-merged-at-home = era di un record fuso nel tuo gestionale
cause-decisions-conflict = i record fusi avevano decisioni opposte

list-title = Tutti i record
list-lead = Restringi l’elenco con i filtri. Poi rivedi quei record uno per uno, o decidili in blocco.
list-no-records = Non ci sono ancora record
list-import = Importa un file
list-search = Ricerca
list-search-hint = Nome, variante, numero del record o identificativo
list-find = Cerca
list-filters = Filtri
list-skip-filters = Salta i filtri
list-status = Stato
list-status-review = In attesa
list-status-accepted = Accettato
list-status-rejected = Rifiutato
list-status-none = Senza corrispondenza
list-kind = Tipo
list-source = Fonte
list-scheme = Identificativo
list-scheme-local = Numero di un file locale
list-score = Punteggio
list-score-exactly = { $from }%
list-score-at-least = { $from }% o più
list-score-under = Meno del { $limit }%
list-score-between = { $from }–{ $to }%
list-score-from = da
list-score-to = a
list-score-set = Applica
list-evidence = Indizi
list-with = Con
list-without = Senza
list-hold = Motivo della revisione
list-hold-none = Troppo incerto per un collegamento automatico
list-by = Deciso da
list-by-matcher = Automatico
list-by-record = Il record stesso
list-by-any-person = Un revisore qualsiasi
list-count = { $count ->
    [one] 1 record
   *[other] { $number } record
    }
list-one-by-one = Rivedili uno per uno
list-waiting-one-by-one = { $count ->
    [one] Rivedi quello in attesa
   *[other] Rivedi quelli in attesa ({ $number })
    }
list-remove = Togli il filtro
list-remove-all = Togli tutti i filtri
list-nothing-fits = Nessun record risponde a questi filtri
list-nothing-fits-hint = Togli un filtro, o cerca con meno parole. Basta l’inizio di una parola.
list-decide-all = { $count ->
    [one] Decidi questo record. Prima vedrai un’anteprima.
   *[other] Decidi in blocco questi { $number } record, o solo quelli che spunti. Prima vedrai un’anteprima.
    }
list-ticked = Decidi solo i record spuntati:
list-accept = Accetta…
list-reject = Rifiuta…
list-tick-page = Spunta tutti i record di questa pagina
list-heading = Intestazione
list-candidate = Candidato
list-decision = Decisione
list-also-linked = Collegato anche a { $schemes }
list-search-not-begun = Non ancora confrontato
list-search-unfinished = La ricerca non è conclusa
list-search-found-nothing = Nessun candidato trovato
list-search-too-weak = Il miglior candidato è debole
list-pages = Pagine
list-page = Pagina
list-page-of = di
list-go = Vai
list-previous = Precedente
list-next = Successiva

selection-ask-accept = { $count ->
    [0] Nulla da accettare
    [one] Accettare 1 collegamento?
   *[other] Accettare { $number } collegamenti?
    }
selection-ask-reject = { $count ->
    [0] Nulla da rifiutare
    [one] Rifiutare 1 collegamento?
   *[other] Rifiutare { $number } collegamenti?
    }
selection-do-accept = { $count ->
    [one] Accetta 1 collegamento
   *[other] Accetta { $number } collegamenti
    }
selection-do-reject = { $count ->
    [one] Rifiuta 1 collegamento
   *[other] Rifiuta { $number } collegamenti
    }
selection-accepted = { $count ->
    [0] Nessun collegamento accettato
    [one] 1 collegamento accettato
   *[other] { $number } collegamenti accettati
    }
selection-rejected = { $count ->
    [0] Nessun collegamento rifiutato
    [one] 1 collegamento rifiutato
   *[other] { $number } collegamenti rifiutati
    }
selection-undone = { $count ->
    [one] 1 decisione annullata
   *[other] { $number } decisioni annullate
    }
selection-lead = Non è ancora cambiato nulla. Controlla i collegamenti qui sotto, poi conferma. Potrai annullare tutto in un solo passo, anche più tardi.
selection-lead-nothing = Nessuno di questi record si può decidere in blocco. Puoi comunque aprirli uno per uno.
selection-applied-by = Decisione di { $by }, { $time }.
selection-undone-by = Annullata da { $by }, { $time }.
selection-of-ticked = { $count ->
    [one] Su 1 record spuntato
   *[other] Su { $number } record spuntati
    }
selection-of-listed = { $count ->
    [one] Su un elenco di 1 record
   *[other] Su un elenco di { $number } record
    }
selection-warn-weak = { $count ->
    [one] Uno di questi candidati era troppo debole per essere proposto. Controllalo con attenzione.
   *[other] { $number } di questi candidati erano troppo deboli per essere proposti. Controllali con attenzione.
    }
selection-warn-published = { $count ->
    [one] Uno di questi collegamenti ora è accettato. Sarà ritirato, insieme agli identificativi che ha portato con sé.
   *[other] { $number } di questi collegamenti ora sono accettati. Saranno ritirati, insieme agli identificativi che hanno portato con sé.
    }
selection-left-out = { $count ->
    [one] 1 record escluso
   *[other] { $number } record esclusi
    }
selection-exceptions = Record cambiati nel frattempo
selection-and-more = { $count ->
    [one] e un altro
   *[other] e altri { $number }
    }
selection-sample = { $number } estratti a caso
selection-another-sample = Estrai un altro campione
selection-all-shown = Che cosa stai decidendo
selection-ours = Il nostro record
selection-for = A favore:
selection-against = Contro:
selection-note = Nota
selection-note-optional = Nota per la cronologia di ogni record (facoltativa)
selection-back = Torna all’elenco
selection-undo = Annulla tutte queste decisioni
selection-undo-hint = Ogni decisione è nella cronologia del suo record. Se le annulli, le decisioni prese in seguito restano valide.
selection-past = Decisioni prese in blocco
selection-past-lead-own = Le tue, dalla più recente. Aprine una per vederne l’esito, o per annullarla.
selection-past-lead-all = Quelle di tutti, dalla più recente. Aprine una per vederne l’esito, o per annullarla.
selection-none-yet = Ancora nessuna
selection-none-yet-hint = Nell’elenco dei record, scegli dei filtri e poi Accetta o Rifiuta.
selection-was-undone = Annullata
selection-older = Meno recenti
selection-unknown = Questa anteprima è scaduta, o non esiste. Rifalla dall’elenco.
selection-not-own = Questa selezione è di { $by }: non è stato cambiato nulla.
selection-not-applied = Questa selezione non è mai stata confermata: non c’è nulla da annullare.
selection-too-large = Si possono decidere in blocco al massimo { $limit } record. Torna indietro e restringi l’elenco.

fate-decided-since = Saltati: qualcuno ha deciso sul record dopo l’anteprima
fate-changed-since = Saltati: dopo l’anteprima sono cambiati il record, i suoi candidati o i record che rivendicano l’identificativo
fate-decided-again = Resta valida una decisione successiva sullo stesso collegamento
fate-undone-earlier = La decisione era già stata annullata
omission-near-tie = Un altro candidato è quasi altrettanto probabile
omission-not-best = Il record ha un candidato migliore
omission-wanted-by-another = L’identificativo potrebbe spettare a un altro dei tuoi record
omission-held-by-another = L’identificativo è già di un altro dei tuoi record
omission-has-rival = Il record ha già un altro identificativo dello stesso tipo
omission-contradicted = Le fonti, o il record, non concordano sugli identificativi
omission-outdated = Il record è cambiato dopo il confronto
omission-withdrawn = L’identificativo è annullato nel record, o ritirato dalla fonte
omission-decided-by-person = Un revisore ha già deciso
omission-in-the-record = L’identificativo viene dal record stesso
omission-comes-with-another = L’identificativo è arrivato con un altro collegamento, e ne segue la sorte
omission-already-accepted = Già accettati
omission-already-rejected = Già rifiutati
omission-no-candidate = Nessun candidato su cui decidere
omission-too-weak = Il candidato non è stato proposto: spunta la sua riga, o filtra per «Senza corrispondenza». Con quel filtro, qualcosa lo contraddice
selection-share = Includi i probabili duplicati
selection-share-about = Quando due tuoi record vogliono lo stesso identificativo, spesso sono duplicati. Puoi darlo a entrambi se nomi, date e qualificazioni concordano. Prima vedrai un’altra anteprima.
selection-warn-shared = Qui i probabili duplicati ricevono lo stesso identificativo, e i collegamenti automatici dell’altro record sono confermati a tuo nome. Nessun record viene fuso.
selection-also-claimed = Lo rivendica anche:
