# What is wrong with a file, a mapping or a service.
