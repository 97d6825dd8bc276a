//! Spares round trips to PostgreSQL. A write whose outcome nobody needs waits for the next statement or the commit, and
//! reads can be asked ahead. Neither changes what any statement sees or does.

use super::columns::Value;

/// The rows, and how many were changed.
pub(super) type Answer = (Vec<Vec<Value>>, u64);

pub(super) struct Statement {
    pub(super) sql: String,
    pub(super) args: Vec<Value>,
    is_ahead: bool,
}

impl Statement {
    pub(super) fn new(sql: &str, args: Vec<Value>) -> Self {
        Self { sql: sql.into(), args, is_ahead: false }
    }

    /// It would do no harm outside its transaction, so it need not wait for the answer to `BEGIN`.
    pub(super) fn is_harmless(&self) -> bool {
        self.is_ahead || self.sql.starts_with("SELECT")
    }

    fn is_ahead_of(&self, other: &Self) -> bool {
        self.is_ahead && self.sql == other.sql && self.args == other.args
    }
}

/// What a write can change.
pub(super) enum Written {
    Table(&'static str),
    /// For a table that is only asked ahead by key.
    Row(&'static str, Value),
}

impl Written {
    fn bears_on(&self, read: &Statement) -> bool {
        match self {
            Self::Table(table) => read.sql.contains(table),
            Self::Row(table, key) => read.sql.contains(table) && read.args.contains(key),
        }
    }
}

#[derive(Default)]
pub(super) struct Batch {
    /// In the order in which they will run.
    unsent: Vec<Statement>,
    /// Of what was asked ahead, and has not been written to since.
    answers: Vec<(Statement, Answer)>,
    /// The next statement is only to be noted.
    pub(super) is_asking_ahead: bool,
}

impl Batch {
    pub(super) fn ask_ahead(&mut self, read: Statement) {
        self.unsent.push(Statement { is_ahead: true, ..read });
    }

    pub(super) fn put_off(&mut self, write: Statement, written: &Written) {
        self.forget(|read| written.bears_on(read));
        self.unsent.push(write);
    }

    pub(super) fn answer_to(&self, statement: &Statement) -> Option<Answer> {
        self.answers.iter().rfind(|(asked, _)| asked.is_ahead_of(statement)).map(|(_, answer)| answer.clone())
    }

    /// All that is to be sent now, and the place of `statement` in it. One that was not asked ahead may write anything,
    /// or wait for a lock while others do, so no earlier answer outlasts it.
    pub(super) fn take_with(&mut self, statement: Statement) -> (Vec<Statement>, usize) {
        if let Some(place) = self.unsent.iter().position(|asked| asked.is_ahead_of(&statement)) {
            return (std::mem::take(&mut self.unsent), place);
        }
        let mut all = self.take_writes();
        let place = all.len();
        all.push(statement);
        (all, place)
    }

    pub(super) fn take_writes(&mut self) -> Vec<Statement> {
        self.forget(|_| true);
        std::mem::take(&mut self.unsent)
    }

    pub(super) fn keep(&mut self, sent: Vec<Statement>, answers: Vec<Answer>) {
        self.answers.extend(sent.into_iter().zip(answers).filter(|(statement, _)| statement.is_ahead));
    }

    fn forget(&mut self, is_outdated: impl Fn(&Statement) -> bool) {
        self.answers.retain(|(read, _)| !is_outdated(read));
        self.unsent.retain(|statement| !(statement.is_ahead && is_outdated(statement)));
    }
}
