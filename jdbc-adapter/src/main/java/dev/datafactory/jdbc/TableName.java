package dev.datafactory.jdbc;

/** A table as the database spells it. On MariaDB and MySQL the schema is the database; SQLite's is empty. */
record TableName(String schema, String name) {}
