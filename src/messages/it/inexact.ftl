
## Corrispondenze più generali, più specifiche e affini

inexact-broader = più generale
inexact-narrower = più specifico
inexact-close = affine
inexact-only-subjects = { $key } non è un soggetto ({ $kind }), e solo un soggetto può avere una corrispondenza più generale, più specifica o affine; accetta o rifiuta il candidato
inexact-no-pair = Due tuoi record si possono solo fondere o tenere distinti.
ending-inexact = un concetto { $relation }, non lo stesso
hold-relations-conflict = prima della fusione, { $one_by } e { $other_by } hanno deciso in modo diverso che cosa sia per i due record
event-inexact = { $by } ha accettato { $identifier } come concetto { $relation } per { $key } il { $time }
note-inexact-local = { $identifier } è noto solo nella sua fonte locale: la corrispondenza è conservata ma non pubblicata.
done-decide-inexact = Accettati come corrispondenze non esatte: { $broader } più generali, { $narrower } più specifici, { $close } affini.
desk-done-inexact = Accettato { $ids } come concetto { $relation } per { $label }
desk-inexact = Se non è lo stesso concetto, è:
list-status-broader = Più generale
list-status-narrower = Più specifico
list-status-close = Affine
entity-inexact-matches = Concetti vicini in altri archivi
