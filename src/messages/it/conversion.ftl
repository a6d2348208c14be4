
## La conversione, e le pubblicazioni di un'opera

export-profile-unimarc = SBN e Alma accettano UNIMARC; togli --dialect marc21 o --profile
page-profile-unimarc = SBN e Alma accettano solo UNIMARC; scegli UNIMARC, oppure un altro sistema di destinazione
export-dialect-cards = --dialect iccd produce schede; indica anche --format iccd
export-card-code-taken = un'altra scheda ha già il codice { $code }; esporta ogni fonte da sola
export-not-names = omessi, perché una scheda è solo per una persona o un ente in uso: { $count }
lost-name = { $record }: il nuovo record non dà "{ $text }" come lo stesso nome; controllalo prima di caricarlo
lost-variant-detail = { $record }: la variante "{ $text }" passa senza la sua lingua o il suo tipo
lost-filing = { $record }: "{ $text }" passa senza i segni _ e #, quindi può essere ordinato altrove
lost-dates = { $record }: il nuovo record non dà esattamente le date { $text }
lost-identifier = { $record }: l'identificativo { $text } non passa nel nuovo record
lost-relation = { $record }: il legame con "{ $text }" non passa così com'era
lost-fact = { $record }: "{ $text }" non ha posto nel nuovo record
lost-agency = { $record } e altri come questo non indicano l'agenzia con un codice, che il nuovo formato richiede; dai il tuo con --agency, a `init` o a `convert`
page-lost-agency = { $record } e altri come questo non indicano l'agenzia con un codice, che il nuovo formato richiede; dai il tuo nelle impostazioni
lost-further = altri dati che non passano: { $count }. --all-warnings li elenca tutti
page-lost-further = altri dati che non passano: { $count }
lost-fields = non passano, perché sono riservati o la mappatura non li legge (con il numero di record): { $fields }
done-bib-works = Elencati sotto la loro opera: { $publications }, di cui { $by_own_title } in base al proprio titolo e autore.
entity-publications = Pubblicazioni
entity-further-publications = I dati di questa pagina ne contengono altre { $count }.
label-expression-of = Versione di
label-expressions = Versioni
label-translation-of = Traduzione di
label-translations = Traduzioni
