# Italian for sentences whose English is in the code. See `src/messages/translations/`.

## formats::Error

format-record-too-long = il record supera { $megabytes } MB
format-rest-unreadable = il resto del file non è leggibile ({ $cause }); scaricalo o estrailo di nuovo
format-wrong-charset = il testo non è in { $charset }; esportalo in UTF-8, oppure indica il suo set di caratteri con --encoding, per esempio windows-1252 o marc-8
format-bad-tag = "{ $tag }" non è l’etichetta di un campo
format-bad-code = il campo { $tag } ha un codice o un indicatore che non è un solo carattere semplice
format-separator-in-field = il campo { $tag } contiene nel testo un separatore di ISO 2709
format-no-length = il record non inizia con la propria lunghezza in cinque cifre
format-no-terminator = il record è troncato: ha { $actual } byte su { $declared }, e manca il carattere di fine record
format-wrong-length = la guida dichiara una lunghezza di { $declared } byte, ma il record ne ha { $actual }
format-recoded = la guida dichiara una lunghezza di { $declared } byte, ma il record ne ha { $actual }. Se il file è stato convertito in un altro set di caratteri come se fosse testo, importa l’originale, se serve con --encoding
format-wrong-base-address = la directory non finisce dove indicano le posizioni 12-16 della guida
format-damaged-directory = la guida o la directory è danneggiata
format-misplaced-field = il campo { $tag } non si trova dove indica la directory
format-in-field = campo { $tag }: { $cause }
format-data-outside-directory = la directory non dà conto di tutti i dati del record
format-no-indicators = il campo { $tag } non inizia con due indicatori
format-field-exceeds-iso2709 = il campo { $tag } ha { $length } byte, e ISO 2709 ne ammette { $limit }; esporta in marcxml
format-record-exceeds-iso2709 = il record ha { $length } byte, e ISO 2709 ne ammette { $limit }; esporta in marcxml
format-not-aleph-field = la riga "{ $excerpt }" non è un campo di Aleph
format-not-marc-maker-field = la riga "{ $excerpt }" non è un campo come =100  1\$aNome
format-ill-formed-json = il JSON non è ben formato ({ $cause })
format-no-json-fields = l’oggetto non ha l’elenco "fields"
format-json-field-not-object = un campo non è un oggetto sotto la propria etichetta
format-bad-json-field = il campo { $tag } non è in MARC-in-JSON
format-ill-formed-xml = l’XML non è ben formato ({ $cause })
format-unknown-xml-entity = &{ $name }; non è un’entità XML; scrivi "&" come &amp;
format-nested-too-deep = gli elementi sono annidati per più di { $limit } livelli
format-mixed-content = <{ $element }> contiene sia testo sia elementi; scrivi "<" come &lt;
format-unclosed-element = il record è troncato prima del tag di chiusura
format-unclosed-root = il file finisce prima di </{ $root }>: è troncato, e potrebbero mancare dei record
format-forbidden-in-xml = { $holder } contiene il carattere di controllo { $character }, che XML non ammette; esporta in iso2709
format-no-sbn-authority = manca DatiElementoAut
format-no-place-for-identifier = il record non ha un elemento identity pubblico in cui scrivere un identificativo
format-not-for-icar = il tracciato ICAR accoglie solo EAC-CPF 2010 con un recordId fatto di lettere, cifre e - _ . :; esporta in eac-zip
format-identifier-in-use = <{ $element }> rimanda all’elemento con un identificativo rifiutato; toglili entrambi nel tuo gestionale
format-concept-without-uri = il concetto "{ $label }" non ha un URI, e quindi non avrebbe una chiave stabile; assegnagliene uno
format-ill-formed-rdf = l’RDF non è ben formato ({ $cause })
format-stray-subfield = un sottocampo si trova fuori da ogni campo
format-no-subfield-code = un sottocampo del campo { $tag } non ha il codice
format-stray-text = il testo "{ $excerpt }" si trova fuori da ogni sottocampo
format-not-one-character = { $attribute }="{ $value }" non è un solo carattere semplice
format-separator-in-xml = un campo contiene nel testo un separatore di ISO 2709
format-element-in-text = <{ $element }> si trova dentro il testo di un campo; scrivi "<" come &lt;
format-unclosed-record = il record è troncato: manca </record>
format-unclosed-field = il record è troncato a metà di un campo
format-row-too-long = la riga supera { $megabytes } MB
format-too-many-cells = la riga ha { $cells } celle, ma le colonne sono { $columns }; metti tra virgolette doppie il testo che contiene "{ $delimiter }"
format-unquoted-comma = la riga ha una cella di troppo; metti tra virgolette doppie un nome che contiene una virgola
format-unclosed-quote = le virgolette doppie che aprono una cella non vengono chiuse; dentro una cella, scrivi " due volte
format-damaged-stored-row = la riga conservata è danneggiata ({ $cause })

## formats::TextHolder

holder-leader = la guida
holder-cell = una cella

## formats::Position

position-byte = byte { $offset }
position-line = riga { $line }
position-concept = concetto { $ordinal }

## formats::FileError

input-empty = è vuoto
input-empty-folder = la cartella è vuota
input-unreadable = non è leggibile ({ $cause })
input-damaged = è danneggiato
input-no-header = è testo, ma non una tabella con i nomi di colonna attesi nella prima riga
input-nested-archive = è un archivio compresso o una cartella di lavoro dentro un altro archivio; estrailo prima
input-old-office = è un file di Excel o Word in un vecchio formato; salvalo come XLSX o CSV
input-open-document = è un file OpenDocument; salvalo come XLSX o CSV
input-ill-formed-rdf = è RDF con un errore che va prima corretto ({ $cause })
input-no-concepts = è RDF, ma non contiene alcuno skos:Concept
input-remote-context = il suo contesto JSON-LD si trova in { $address }, e nulla viene scaricato; includi il contesto nel file, o esporta in Turtle
input-entity-too-rich = definisce un’entità XML lunga, o che ne contiene un’altra; esportalo senza entità, o in Turtle
input-rdf-too-large = è RDF di oltre { $megabytes } MB; dividilo in più file, senza spezzare i concetti
input-pdf = è un documento PDF
input-binary = contiene dati binari
input-workbook-too-large = la cartella di lavoro, decompressa, supera { $megabytes } MB; salvala come CSV
input-sheet-too-large = il foglio ha più di { $columns } colonne, o troppe righe
input-sheet-full = un foglio contiene al massimo { $rows } righe; usa csv
input-unknown-charset = "{ $label }" non è un set di caratteri noto; prova windows-1252, iso-8859-2, marc-8 o iso-5426

## mapping::Error

rules-unknown-mapping = "{ $name }" non è una mappatura predefinita; usa una tra: { $known }
rules-unknown-rule-set = "{ $name }" non è né un file né uno degli insiemi di regole: { $known }
rules-toml = il TOML non è valido: { $cause }
rules-built-in = { $name }: il TOML non è valido: { $cause }
rules-content = una riga non è ammessa in una mappatura: { $cause }
rules-unknown-word = una parola non è tra quelle ammesse ({ $cause })
rules-unknown-role = "{ $word }" non è né l’URI di una proprietà né uno dei ruoli elencati in docs/mappings.md
rules-not-a-place = "{ $text }" non è una posizione in un record; scrivila come "670$a" o "008/32"
rules-not-a-condition = "{ $text }" non è una condizione; scrivila come "$5/0=a", "ind1=3" o "tag=500"
rules-not-a-path = "{ $text }" non è un percorso; scrivilo come "place[placeRole=birth]/placeEntry"
rules-not-a-property = "{ $text }" non è una proprietà; scrivila come "skos:note", o con il suo URI completo
rules-not-a-column = "{ $text }" non ha la forma INTESTAZIONE=CAMPO; scrivi per esempio 'Nome Persona=name'
rules-unknown-field = "{ $word }" non è un campo; usa id, type, name, surname, forename, dates, born, died, variants, uno schema come viaf, private, o un altro di quelli elencati in docs/tables.md
rules-unfit-manner = il campo "{ $field }" non può essere seguito da ":{ $manner }"; vedi docs/tables.md

## mapping::Unmapped

unmapped-not-authority = non è un record di autorità
unmapped-no-heading = il record non ha un’intestazione: aggiungi un campo { $block }XX con un nome o un titolo
unmapped-card-without-name = la scheda non ha un nome: compila AUTN
unmapped-eac-without-number = il record non ha un numero: compila recordId
unmapped-eac-without-name = il record non ha un nome: aggiungi un nameEntry con un elemento part
unmapped-eac-without-kind = il record non ha un entityType pubblico tra person, corporateBody e family: indicane uno
unmapped-concept-without-label = il concetto non ha un termine: aggiungi uno skos:prefLabel
unmapped-row-without-name = la riga non ha un nome: compilalo
unmapped-garbled-heading = "{ $label }" ha perso dei caratteri in una conversione precedente; esportalo di nuovo in UTF-8
unmapped-rival-columns = due colonne hanno lo stesso significato, e contengono "{ $first }" e "{ $second }"; escludi quella che non serve con --column 'INTESTAZIONE=unused'
unmapped-rounded-number = un foglio di calcolo ha arrotondato l’id a { $number }; imposta la colonna come testo, e compilala di nuovo
unmapped-unknown-kind = il tipo "{ $word }" non è noto; usa uno tra: person, family, organization, meeting, place, subject, work. Se la colonna contiene altro, escludila con --column 'INTESTAZIONE=unused'

## mapping::Warning

doubtful-bad-identifier = { $at }: { $cause }, quindi non viene collegato
doubtful-rival-identifiers = { $at }: { $identifier } non viene collegato, perché il record riporta anche { $other }; tieni quello giusto
doubtful-unread-date = { $at }: "{ $text }" non è riconoscibile come data, o è una data che non esiste, quindi non viene pubblicato come data
doubtful-dates-disagree = la data "{ $text }" è codificata come { $coded }, e viene pubblicata così
doubtful-further-identities = delle identità successive alla prima ({ $count }) si pubblicano solo i nomi
doubtful-second-preferred-label = "{ $label }" è un secondo prefLabel nella stessa lingua, quindi viene pubblicato come variante
doubtful-garbled-text = "{ $text }" ha perso dei caratteri in una conversione precedente, quindi non viene pubblicato
doubtful-encoded-twice = "{ $example }" è codificato due volte in UTF-8; viene pubblicato corretto, ed esportato com’era
doubtful-date-left-out = "{ $text }" non è leggibile come data, quindi viene tralasciato
doubtful-day-order-unknown = "{ $text }" è in una colonna in cui viene prima ora il giorno, ora il mese, quindi si pubblica solo l’anno; correggi la colonna, o aggiungi :day-first o :month-first al suo campo in --column
doubtful-day-left-out = "{ $text }" non è leggibile come giorno, mese e anno, quindi giorno e mese vengono tralasciati
doubtful-unknown-identifier = { $at }: "{ $text }" non è un identificativo di uno schema noto, quindi non viene collegato
doubtful-dates-kept-in-label = in "{ $text }" non si riconoscono delle date, quindi resta nell’intestazione
doubtful-number-minted = il record non ha un numero, quindi ne riceve uno ricavato dal contenuto; le esportazioni lo riportano

## mapping::Location

location-field = campo { $tag }
location-column = colonna { $name }
location-card-element = { $name }
location-element = { $name }

## model::Error

word-not-one-of = "{ $text }" non è tra: { $choices }
word-unknown-scheme = "{ $name }" non è uno schema di identificativi; usa uno tra: { $known }
word-not-a-time = scrivi una data come 2026-03-31, o un istante come 2026-03-31T18:00:00Z

## model::InvalidIdentifier

invalid-syntax = "{ $text }" non è un identificativo { $scheme } valido
invalid-check-digit = l’identificativo { $scheme } "{ $text }" ha la cifra di controllo sbagliata

## sources::Error

outside-unclosed-dump = al dump manca la riga di chiusura: è troncato; scaricalo di nuovo
outside-ill-formed-member = il record { $record_number } è troncato o non è ben formato ({ $cause })
outside-not-utf8 = la riga non è in UTF-8; usa il file così come è stato scaricato
outside-nameless = il record { $id } non ha un nome
outside-document-too-large = un documento supera { $megabytes } MB; scrivi un’entità per riga
outside-unknown-line = la riga non è né un oggetto JSON né una riga di un dump
outside-ill-formed-json = il JSON è troncato o non è ben formato ({ $cause })
outside-no-entity = non contiene cluster di VIAF, record di ISNI, elementi di Wikidata, né oggetti con id e label
outside-neither-xml-nor-json = non è né XML né JSON
outside-cut-off = il testo è troncato
outside-nested-too-deep = ha più di { $limit } livelli di annidamento
outside-ill-formed-xml-tree = il suo XML non è ben formato ({ $cause })
outside-ill-formed-json-tree = il suo JSON è troncato o non è ben formato ({ $cause })
outside-rdf-defines-entities = l’RDF/XML definisce delle entità, che non vengono espanse
outside-ill-formed-rdf = l’RDF/XML è troncato o non è ben formato ({ $cause })
outside-not-a-triple = la riga non è una tripla completa in N-Triples
outside-untyped = ha un nome ma nessun rdf:type: il file potrebbe essere solo una parte di un dump
outside-result-broke-off = il risultato è incompleto: l’endpoint si è interrotto a metà; ripeti l’interrogazione
outside-result-without-end = al risultato manca l’ultima riga: è troncato, oppure l’endpoint limita le righe
outside-ill-formed-result = il risultato è troncato o non è ben formato ({ $cause })
outside-unreadable-result = il risultato è troncato o non è leggibile ({ $cause })
outside-other-result = la risposta non è il risultato richiesto; controlla l’indirizzo dell’endpoint
outside-not-a-period = scrivi due anni in ordine, come 1400..1900; uno dei due può mancare
outside-not-a-gazetteer-line = la riga ha { $found } colonne, mentre il repertorio di GeoNames ne ha { $expected }
outside-not-an-entity-line = la riga non è un oggetto con id e label ({ $cause })
outside-id-not-text = l’id deve essere una stringa; un numero lungo perde le ultime cifre
outside-identifier-without-scheme = scrivi l’identificativo "{ $text }" come SCHEMA:ID o come URI
outside-unknown-cluster-type = "{ $name_type }" non è un tipo di cluster
outside-cluster-without-id = un cluster non ha un id leggibile
outside-cluster-without-heading = il cluster non ha un’intestazione
outside-not-a-link-line = la riga non è fatta dell’URI di un cluster, una tabulazione e CODICE|id
outside-unknown-identity = il record { $isni } non riguarda né una persona né un ente
outside-ill-formed-item = il JSON dell’elemento è troncato o non è ben formato ({ $cause })
outside-item-without-id = l’elemento non ha un id
outside-empty-item = l’elemento { $id } non ha né etichette né dichiarazioni
outside-only-search-hits = i risultati di una ricerca in Wikidata non dicono che cosa sia ciascun elemento; salva per essi la risposta di wbgetentities

## The system and the network

io-missing = il file o la cartella non esiste
io-denied = permesso negato
io-read-only = il disco è in sola lettura
io-folder = è una cartella, non un file
io-no-folder = non è una cartella
io-exists = esiste già
io-full = lo spazio sul disco è esaurito
io-too-large = il file è troppo grande per questo disco
io-memory = la memoria è esaurita
io-address-in-use = l’indirizzo è già in uso
io-timed-out = il tempo è scaduto
io-broken = la connessione si è interrotta
io-cut-off = i dati finiscono prima del previsto ({ $detail })
io-damaged = i dati sono danneggiati, o non hanno la forma attesa ({ $detail })
network-timed-out = il servizio non ha risposto in tempo
network-unreachable = il servizio non è raggiungibile; controlla la connessione a Internet ({ $detail })
network-failed = la richiesta non è riuscita ({ $detail })
