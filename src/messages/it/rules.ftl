## Places, occupations and roles

label-seat = Sede
label-roles = Ruoli
label-born-here = Luogo di nascita di
label-died-here = Luogo di morte di
label-seat-of = Sede di
label-occupation-of = Professione di
