//! The rows of a SELECT, as one of SPARQL's result formats or as a table for a terminal.

use std::io::{self, Write};

use oxigraph::model::{Term, Variable};
use oxigraph::sparql::results::{
    QueryResultsFormat, QueryResultsSerializer, WriterSolutionsSerializer,
};

use super::Base;

pub enum RowWriter<W: Write> {
    Standard(Vec<Variable>, Box<WriterSolutionsSerializer<W>>),
    Table { prefixes: Vec<(&'static str, String)>, rows: Vec<Vec<String>>, out: W },
}

impl<W: Write> RowWriter<W> {
    pub fn new(
        format: Option<QueryResultsFormat>,
        variables: &[Variable],
        base: &Base,
        out: W,
    ) -> io::Result<Self> {
        let Some(format) = format else {
            let header = variables.iter().map(|name| name.as_str().to_owned()).collect();
            return Ok(Self::Table { prefixes: base.prefixes(), rows: vec![header], out });
        };
        let serializer = QueryResultsSerializer::from_format(format);
        let writer = serializer.serialize_solutions_to_writer(out, variables.to_vec())?;
        Ok(Self::Standard(variables.to_vec(), Box::new(writer)))
    }

    pub fn write(&mut self, row: &[Option<Term>]) -> io::Result<()> {
        match self {
            Self::Standard(variables, writer) => {
                let cells = variables.iter().zip(row);
                writer.serialize(
                    cells.filter_map(|(variable, term)| Some((variable, term.as_ref()?))),
                )
            }
            Self::Table { prefixes, rows, .. } => {
                rows.push(row.iter().map(|term| shown(term.as_ref(), prefixes)).collect());
                Ok(())
            }
        }
    }

    pub fn finish(self) -> io::Result<()> {
        let (mut rows, mut out) = match self {
            Self::Standard(_, writer) => return writer.finish().map(drop),
            Self::Table { rows, out, .. } => (rows, out),
        };
        let width = |column: usize| {
            rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0).min(80)
        };
        let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
        rows.insert(1, widths.iter().map(|&width| "-".repeat(width)).collect());
        for row in rows {
            let cells: Vec<String> =
                row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:<width$}")).collect();
            writeln!(out, "{}", cells.join("  ").trim_end())?;
        }
        Ok(())
    }
}

fn shown(term: Option<&Term>, prefixes: &[(&str, String)]) -> String {
    match term {
        Some(Term::Literal(literal)) => literal.value().replace(char::is_control, " "),
        Some(Term::NamedNode(node)) => {
            let short = |(prefix, namespace): &(&str, String)| {
                Some(format!("{prefix}:{}", node.as_str().strip_prefix(namespace)?))
            };
            prefixes.iter().find_map(short).unwrap_or_else(|| node.as_str().to_owned())
        }
        other => other.map(Term::to_string).unwrap_or_default(),
    }
}
