# Makes atlantic-storms.csv.gz from the package dplyr. See README.md beside this file.
storms <- dplyr::storms
rows <- data.frame(
  lon = storms$long,
  lat = storms$lat,
  date = sprintf("%d-%02d-%02d", storms$year, storms$month, storms$day),
  month = month.name[storms$month],
  storm = paste(storms$name, storms$year),
  status = storms$status,
  wind = storms$wind
)
write.csv(rows, gzfile("samples/atlantic-storms.csv.gz"), row.names = FALSE, quote = FALSE)
