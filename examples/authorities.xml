<?xml version="1.0" encoding="UTF-8"?>
<!-- A small UNIMARC authority file, written for the demo. Its record numbers are invented. -->
<collection xmlns="http://www.loc.gov/MARC21/slim">
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0001</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="0"><subfield code="a">Dante Alighieri</subfield><subfield code="f">&lt;1265-1321&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Poeta, nato a Firenze e morto in esilio a Ravenna.</subfield></datafield>
  <datafield tag="400" ind1=" " ind2="1"><subfield code="a">Alighieri</subfield><subfield code="b">Dante</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0002</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Petrarca</subfield><subfield code="b">Francesco</subfield><subfield code="f">&lt;1304-1374&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Poeta e umanista, nato ad Arezzo.</subfield></datafield>
  <datafield tag="400" ind1=" " ind2="1"><subfield code="a">Petrarcha</subfield><subfield code="b">Franciscus</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0003</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Boccaccio</subfield><subfield code="b">Giovanni</subfield><subfield code="f">&lt;1313-1375&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Narratore e umanista, morto a Certaldo.</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0004</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="0"><subfield code="a">Caterina : da Siena</subfield><subfield code="f">&lt;1347-1380&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Terziaria domenicana, autrice di un vasto epistolario.</subfield></datafield>
  <datafield tag="400" ind1=" " ind2="1"><subfield code="5">m</subfield><subfield code="a">Benincasa</subfield><subfield code="b">Caterina</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0005</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Boiardo</subfield><subfield code="b">Matteo Maria</subfield><subfield code="f">&lt;1441?-1494&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Poeta, conte di Scandiano.</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0006</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Machiavelli</subfield><subfield code="b">Niccolò</subfield><subfield code="f">&lt;1469-1527&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Scrittore politico, segretario della Repubblica fiorentina.</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0007</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Ariosto</subfield><subfield code="b">Ludovico</subfield><subfield code="f">&lt;1474-1533&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Poeta, al servizio degli Estensi.</subfield></datafield>
  <datafield tag="400" ind1=" " ind2="1"><subfield code="a">Ariosto</subfield><subfield code="b">Lodovico</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0008</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Piccolomini</subfield><subfield code="b">Alessandro</subfield><subfield code="f">&lt;1508-1578&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Letterato e astronomo senese.</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0009</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Tasso</subfield><subfield code="b">Torquato</subfield><subfield code="f">&lt;1544-1595&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Poeta, nato a Sorrento.</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0010</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Galilei</subfield><subfield code="b">Galileo</subfield><subfield code="f">&lt;1564-1642&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Fisico e astronomo, nato a Pisa.</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0011</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Goldoni</subfield><subfield code="b">Carlo</subfield><subfield code="f">&lt;1707-1793&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Commediografo veneziano, morto a Parigi.</subfield></datafield>
  <datafield tag="400" ind1=" " ind2="0"><subfield code="5">e</subfield><subfield code="a">Polisseno Fegeio</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0012</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Foscolo</subfield><subfield code="b">Ugo</subfield><subfield code="f">&lt;1778-1827&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Poeta, nato a Zante.</subfield></datafield>
  <datafield tag="400" ind1=" " ind2="1"><subfield code="5">f</subfield><subfield code="a">Foscolo</subfield><subfield code="b">Niccolò</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0013</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Manzoni</subfield><subfield code="b">Alessandro</subfield><subfield code="f">&lt;1785-1873&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Scrittore milanese.</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0014</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Leopardi</subfield><subfield code="b">Giacomo</subfield><subfield code="f">&lt;1798-1837&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Poeta e filosofo, nato a Recanati.</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0015</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Verdi</subfield><subfield code="b">Giuseppe</subfield><subfield code="f">&lt;1813-1901&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Compositore, nato alle Roncole di Busseto.</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0016</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Collodi</subfield><subfield code="b">Carlo</subfield><subfield code="f">&lt;1826-1890&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Scrittore e giornalista fiorentino.</subfield></datafield>
  <datafield tag="400" ind1=" " ind2="1"><subfield code="5">f</subfield><subfield code="a">Lorenzini</subfield><subfield code="b">Carlo</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0017</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Carducci</subfield><subfield code="b">Giosuè</subfield><subfield code="f">&lt;1835-1907&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Poeta, premio Nobel nel 1906.</subfield></datafield>
  <datafield tag="400" ind1=" " ind2="0"><subfield code="5">e</subfield><subfield code="a">Enotrio Romano</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0018</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Pellegrini</subfield><subfield code="b">Carlo</subfield><subfield code="f">&lt;1839-1889&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Caricaturista, attivo a Londra.</subfield></datafield>
  <datafield tag="400" ind1=" " ind2="0"><subfield code="5">e</subfield><subfield code="a">Ape</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0019</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Verga</subfield><subfield code="b">Giovanni</subfield><subfield code="f">&lt;1840-1922&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Scrittore catanese.</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0020</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Pascoli</subfield><subfield code="b">Giovanni</subfield><subfield code="f">&lt;1855-1912&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Poeta, nato a San Mauro di Romagna.</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0021</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Serao</subfield><subfield code="b">Matilde</subfield><subfield code="f">&lt;1856-1927&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Scrittrice e giornalista, attiva a Napoli.</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0022</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Svevo</subfield><subfield code="b">Italo</subfield><subfield code="f">&lt;1861-1928&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Scrittore triestino.</subfield></datafield>
  <datafield tag="400" ind1=" " ind2="1"><subfield code="5">f</subfield><subfield code="a">Schmitz</subfield><subfield code="b">Ettore</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
  <datafield tag="810" ind1=" " ind2=" "><subfield code="a">Dizionario biografico degli italiani</subfield></datafield>
  <datafield tag="830" ind1=" " ind2=" "><subfield code="a">Nota interna, mai pubblicata: verificare le edizioni firmate E. Samigli.</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0023</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">D'Annunzio</subfield><subfield code="b">Gabriele</subfield><subfield code="f">&lt;1863-1938&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Poeta e romanziere, nato a Pescara.</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0024</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Pirandello</subfield><subfield code="b">Luigi</subfield><subfield code="f">&lt;1867-1936&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Drammaturgo, premio Nobel nel 1934.</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0025</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Deledda</subfield><subfield code="b">Grazia</subfield><subfield code="f">&lt;1871-1936&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Scrittrice nuorese, premio Nobel per il 1926.</subfield></datafield>
  <datafield tag="400" ind1=" " ind2="1"><subfield code="5">j</subfield><subfield code="a">Madesani</subfield><subfield code="b">Grazia</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0026</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Aleramo</subfield><subfield code="b">Sibilla</subfield><subfield code="f">&lt;1876-1960&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Scrittrice, nata ad Alessandria.</subfield></datafield>
  <datafield tag="400" ind1=" " ind2="1"><subfield code="5">f</subfield><subfield code="a">Faccio</subfield><subfield code="b">Rina</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0027</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Saba</subfield><subfield code="b">Umberto</subfield><subfield code="f">&lt;1883-1957&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Poeta e libraio triestino.</subfield></datafield>
  <datafield tag="400" ind1=" " ind2="1"><subfield code="5">f</subfield><subfield code="a">Poli</subfield><subfield code="b">Umberto</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0028</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Ungaretti</subfield><subfield code="b">Giuseppe</subfield><subfield code="f">&lt;1888-1970&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Poeta, nato ad Alessandria d'Egitto.</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0029</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Gadda</subfield><subfield code="b">Carlo Emilio</subfield><subfield code="f">&lt;1893-1973&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Scrittore e ingegnere milanese.</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0030</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Montale</subfield><subfield code="b">Eugenio</subfield><subfield code="f">&lt;1896-1981&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Poeta genovese, premio Nobel nel 1975.</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0031</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Tomasi di Lampedusa</subfield><subfield code="b">Giuseppe</subfield><subfield code="f">&lt;1896-1957&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Scrittore palermitano.</subfield></datafield>
  <datafield tag="400" ind1=" " ind2="1"><subfield code="a">Lampedusa</subfield><subfield code="b">Giuseppe Tomasi di</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0032</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Levi</subfield><subfield code="b">Carlo</subfield><subfield code="f">&lt;1902-1975&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Scrittore e pittore torinese.</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0033</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Visconti</subfield><subfield code="b">Luchino</subfield><subfield code="f">&lt;1906-1976&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Regista di cinema, teatro e opera.</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0034</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Moravia</subfield><subfield code="b">Alberto</subfield><subfield code="f">&lt;1907-1990&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Scrittore romano.</subfield></datafield>
  <datafield tag="400" ind1=" " ind2="1"><subfield code="5">f</subfield><subfield code="a">Pincherle</subfield><subfield code="b">Alberto</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0035</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Morante</subfield><subfield code="b">Elsa</subfield><subfield code="f">&lt;1912-1985&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Scrittrice romana.</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0036</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Ginzburg</subfield><subfield code="b">Natalia</subfield><subfield code="f">&lt;1916-1991&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Scrittrice, nata a Palermo.</subfield></datafield>
  <datafield tag="400" ind1=" " ind2="1"><subfield code="5">k</subfield><subfield code="a">Levi</subfield><subfield code="b">Natalia</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0037</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Levi</subfield><subfield code="b">Primo</subfield><subfield code="f">&lt;1919-1987&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Scrittore e chimico torinese.</subfield></datafield>
  <datafield tag="400" ind1=" " ind2="1"><subfield code="5">e</subfield><subfield code="a">Malabaila</subfield><subfield code="b">Damiano</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0038</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Rodari</subfield><subfield code="b">Gianni</subfield><subfield code="f">&lt;1920-1980&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Scrittore per l'infanzia, nato a Omegna.</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0039</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Calvino</subfield><subfield code="b">Italo</subfield><subfield code="f">&lt;1923-1985&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Scrittore, nato a Cuba e cresciuto a Sanremo.</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0040</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Celati</subfield><subfield code="b">Gianni</subfield><subfield code="f">&lt;1937-2022&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Scrittore e traduttore, nato a Sondrio.</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0041</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Dandolo</subfield><subfield code="b">Andrea</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Doge di Venezia e cronista.</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  a2200000   450 </leader>
  <controlfield tag="001">ES0042</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="102" ind1=" " ind2=" "><subfield code="a">IT</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Invernizio</subfield><subfield code="b">Carolina</subfield><subfield code="f">&lt;1851-1916&gt;</subfield></datafield>
  <datafield tag="340" ind1=" " ind2=" "><subfield code="a">Autrice di romanzi d'appendice.</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  b2200000   450 </leader>
  <controlfield tag="001">ES0043</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="210" ind1="0" ind2="2"><subfield code="a">*Istituto *nazionale di *statistica</subfield></datafield>
  <datafield tag="410" ind1="0" ind2="2"><subfield code="5">d</subfield><subfield code="a">ISTAT</subfield></datafield>
  <datafield tag="510" ind1="0" ind2="2"><subfield code="5">a</subfield><subfield code="a">*Istituto *centrale di *statistica</subfield><subfield code="f">&lt;1926-1989&gt;</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  b2200000   450 </leader>
  <controlfield tag="001">ES0044</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="210" ind1="0" ind2="2"><subfield code="a">*Istituto *centrale di *statistica</subfield><subfield code="f">&lt;1926-1989&gt;</subfield></datafield>
  <datafield tag="510" ind1="0" ind2="2"><subfield code="5">b</subfield><subfield code="a">*Istituto *nazionale di *statistica</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  b2200000   450 </leader>
  <controlfield tag="001">ES0045</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="210" ind1="0" ind2="2"><subfield code="a">*Biblioteca *apostolica *vaticana</subfield></datafield>
  <datafield tag="410" ind1="0" ind2="2"><subfield code="a">Biblioteca vaticana</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  b2200000   450 </leader>
  <controlfield tag="001">ES0046</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="103" ind1=" " ind2=" "><subfield code="a"> 1583     </subfield></datafield>
  <datafield tag="210" ind1="0" ind2="2"><subfield code="a">*Accademia della *Crusca</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
  <datafield tag="856" ind1="4" ind2=" "><subfield code="u">https://accademiadellacrusca.it/</subfield></datafield>
</record>
<record>
  <leader>00000nx  b2200000   450 </leader>
  <controlfield tag="001">ES0047</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="210" ind1="0" ind2="2"><subfield code="a">*Accademia *platonica</subfield><subfield code="c">&lt;Firenze&gt;</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  b2200000   450 </leader>
  <controlfield tag="001">ES0048</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="210" ind1="1" ind2="2"><subfield code="a">*Congresso *internazionale di *studi *danteschi</subfield><subfield code="f">&lt;1965&gt;</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  e2200000   450 </leader>
  <controlfield tag="001">ES0049</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="220" ind1=" " ind2=" "><subfield code="a">Este</subfield><subfield code="c">&lt;famiglia&gt;</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  f2200000   450 </leader>
  <controlfield tag="001">ES0050</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="101" ind1=" " ind2=" "><subfield code="a">ita</subfield></datafield>
  <datafield tag="231" ind1=" " ind2=" "><subfield code="a">La *divina commedia</subfield></datafield>
  <datafield tag="500" ind1=" " ind2="0"><subfield code="3">ES0001</subfield><subfield code="5">xxxxa</subfield><subfield code="a">Dante Alighieri</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  f2200000   450 </leader>
  <controlfield tag="001">ES0051</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="101" ind1=" " ind2=" "><subfield code="a">ita</subfield></datafield>
  <datafield tag="231" ind1=" " ind2=" "><subfield code="a">Decameron</subfield></datafield>
  <datafield tag="500" ind1=" " ind2="1"><subfield code="3">ES0003</subfield><subfield code="5">xxxxa</subfield><subfield code="a">Boccaccio</subfield><subfield code="b">Giovanni</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  f2200000   450 </leader>
  <controlfield tag="001">ES0052</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="101" ind1=" " ind2=" "><subfield code="a">ita</subfield></datafield>
  <datafield tag="231" ind1=" " ind2=" "><subfield code="a">Orlando innamorato</subfield></datafield>
  <datafield tag="500" ind1=" " ind2="1"><subfield code="3">ES0005</subfield><subfield code="5">xxxxa</subfield><subfield code="a">Boiardo</subfield><subfield code="b">Matteo Maria</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  f2200000   450 </leader>
  <controlfield tag="001">ES0053</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="101" ind1=" " ind2=" "><subfield code="a">ita</subfield></datafield>
  <datafield tag="104" ind1=" " ind2=" "><subfield code="a">d1516</subfield></datafield>
  <datafield tag="231" ind1=" " ind2=" "><subfield code="a">Orlando furioso</subfield></datafield>
  <datafield tag="500" ind1=" " ind2="1"><subfield code="3">ES0007</subfield><subfield code="5">xxxxa</subfield><subfield code="a">Ariosto</subfield><subfield code="b">Ludovico</subfield></datafield>
  <datafield tag="531" ind1=" " ind2=" "><subfield code="3">ES0052</subfield><subfield code="a">Orlando innamorato</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  f2200000   450 </leader>
  <controlfield tag="001">ES0054</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="101" ind1=" " ind2=" "><subfield code="a">ita</subfield></datafield>
  <datafield tag="104" ind1=" " ind2=" "><subfield code="a">d1827</subfield></datafield>
  <datafield tag="231" ind1=" " ind2=" "><subfield code="a">I *promessi sposi</subfield></datafield>
  <datafield tag="500" ind1=" " ind2="1"><subfield code="3">ES0013</subfield><subfield code="5">xxxxa</subfield><subfield code="a">Manzoni</subfield><subfield code="b">Alessandro</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  f2200000   450 </leader>
  <controlfield tag="001">ES0055</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="101" ind1=" " ind2=" "><subfield code="a">ita</subfield></datafield>
  <datafield tag="104" ind1=" " ind2=" "><subfield code="a">d1883</subfield></datafield>
  <datafield tag="231" ind1=" " ind2=" "><subfield code="a">Le *avventure di Pinocchio</subfield></datafield>
  <datafield tag="500" ind1=" " ind2="1"><subfield code="3">ES0016</subfield><subfield code="5">xxxxa</subfield><subfield code="a">Collodi</subfield><subfield code="b">Carlo</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  f2200000   450 </leader>
  <controlfield tag="001">ES0056</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="101" ind1=" " ind2=" "><subfield code="a">ita</subfield></datafield>
  <datafield tag="104" ind1=" " ind2=" "><subfield code="a">d1913</subfield></datafield>
  <datafield tag="231" ind1=" " ind2=" "><subfield code="a">Canne al vento</subfield></datafield>
  <datafield tag="500" ind1=" " ind2="1"><subfield code="3">ES0025</subfield><subfield code="5">xxxxa</subfield><subfield code="a">Deledda</subfield><subfield code="b">Grazia</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  f2200000   450 </leader>
  <controlfield tag="001">ES0057</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="101" ind1=" " ind2=" "><subfield code="a">ita</subfield></datafield>
  <datafield tag="104" ind1=" " ind2=" "><subfield code="a">d1923</subfield></datafield>
  <datafield tag="231" ind1=" " ind2=" "><subfield code="a">La *coscienza di Zeno</subfield></datafield>
  <datafield tag="500" ind1=" " ind2="1"><subfield code="3">ES0022</subfield><subfield code="5">xxxxa</subfield><subfield code="a">Svevo</subfield><subfield code="b">Italo</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  f2200000   450 </leader>
  <controlfield tag="001">ES0058</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="101" ind1=" " ind2=" "><subfield code="a">ita</subfield></datafield>
  <datafield tag="104" ind1=" " ind2=" "><subfield code="a">d1947</subfield></datafield>
  <datafield tag="231" ind1=" " ind2=" "><subfield code="a">Se questo è un uomo</subfield></datafield>
  <datafield tag="500" ind1=" " ind2="1"><subfield code="3">ES0037</subfield><subfield code="5">xxxxa</subfield><subfield code="a">Levi</subfield><subfield code="b">Primo</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  f2200000   450 </leader>
  <controlfield tag="001">ES0059</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="101" ind1=" " ind2=" "><subfield code="a">ita</subfield></datafield>
  <datafield tag="104" ind1=" " ind2=" "><subfield code="a">d1957</subfield></datafield>
  <datafield tag="231" ind1=" " ind2=" "><subfield code="a">L'*isola di Arturo</subfield></datafield>
  <datafield tag="500" ind1=" " ind2="1"><subfield code="3">ES0035</subfield><subfield code="5">xxxxa</subfield><subfield code="a">Morante</subfield><subfield code="b">Elsa</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  f2200000   450 </leader>
  <controlfield tag="001">ES0060</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="101" ind1=" " ind2=" "><subfield code="a">ita</subfield></datafield>
  <datafield tag="104" ind1=" " ind2=" "><subfield code="a">d1958</subfield></datafield>
  <datafield tag="231" ind1=" " ind2=" "><subfield code="a">Il *Gattopardo</subfield></datafield>
  <datafield tag="500" ind1=" " ind2="1"><subfield code="3">ES0031</subfield><subfield code="5">xxxxa</subfield><subfield code="a">Tomasi di Lampedusa</subfield><subfield code="b">Giuseppe</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  f2200000   450 </leader>
  <controlfield tag="001">ES0061</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="101" ind1=" " ind2=" "><subfield code="a">ita</subfield></datafield>
  <datafield tag="231" ind1=" " ind2=" "><subfield code="a">Il *Gattopardo</subfield><subfield code="c">film</subfield><subfield code="d">1963</subfield></datafield>
  <datafield tag="500" ind1=" " ind2="1"><subfield code="3">ES0033</subfield><subfield code="5">xxxxa</subfield><subfield code="a">Visconti</subfield><subfield code="b">Luchino</subfield></datafield>
  <datafield tag="531" ind1=" " ind2=" "><subfield code="3">ES0060</subfield><subfield code="a">Il *Gattopardo</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  c2200000   450 </leader>
  <controlfield tag="001">ES0062</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="215" ind1=" " ind2=" "><subfield code="a">Trieste</subfield></datafield>
  <datafield tag="415" ind1=" " ind2=" "><subfield code="a">Trst</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  j2200000   450 </leader>
  <controlfield tag="001">ES0063</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="250" ind1=" " ind2=" "><subfield code="a">Letteratura italiana</subfield></datafield>
  <datafield tag="550" ind1=" " ind2=" "><subfield code="5">h</subfield><subfield code="a">Narrativa italiana</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000nx  j2200000   450 </leader>
  <controlfield tag="001">ES0064</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="250" ind1=" " ind2=" "><subfield code="a">Narrativa italiana</subfield></datafield>
  <datafield tag="550" ind1=" " ind2=" "><subfield code="5">g</subfield><subfield code="a">Letteratura italiana</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
</record>
<record>
  <leader>00000dx  a2200000   450 </leader>
  <controlfield tag="001">ES0065</controlfield>
  <datafield tag="100" ind1=" " ind2=" "><subfield code="a">20260115aitay50      ba0</subfield></datafield>
  <datafield tag="200" ind1=" " ind2="1"><subfield code="a">Schmitz</subfield><subfield code="b">Ettore</subfield></datafield>
  <datafield tag="801" ind1=" " ind2="0"><subfield code="a">IT</subfield><subfield code="b">Esempio</subfield></datafield>
  <datafield tag="835" ind1=" " ind2=" "><subfield code="a">Doppione</subfield><subfield code="b">Svevo, Italo &lt;1861-1928&gt;</subfield></datafield>
</record>
</collection>
