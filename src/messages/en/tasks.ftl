# Uploads and background tasks.
