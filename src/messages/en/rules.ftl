## Places, occupations and roles

label-seat = Seat
label-roles = Roles
label-born-here = Born here
label-died-here = Died here
label-seat-of = Seat of
label-occupation-of = Occupation of
