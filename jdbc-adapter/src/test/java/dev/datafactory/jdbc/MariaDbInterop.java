package dev.datafactory.jdbc;

import org.junit.jupiter.api.Nested;

/** What holds on every database, on MariaDB. */
class MariaDbInterop {
    @Nested
    class Notes extends NotesContract {
        Notes() {
            super(Server.MARIADB);
        }
    }

    @Nested
    class Relations extends RelationsContract {
        Relations() {
            super(Server.MARIADB);
        }
    }

    @Nested
    class Values extends ValuesContract {
        Values() {
            super(Server.MARIADB);
        }
    }

    @Nested
    class Cleanup extends CleanupContract {
        Cleanup() {
            super(Server.MARIADB);
        }
    }

    @Nested
    class Loading extends LoadContract {
        Loading() {
            super(Server.MARIADB);
        }
    }
}
