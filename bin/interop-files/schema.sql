-- What PostGraphile serves. The foreign keys do not cascade, so records must be deleted in the right order.
CREATE TABLE users (
    id serial PRIMARY KEY,
    name text NOT NULL,
    email text NOT NULL UNIQUE
);
CREATE TABLE posts (
    id serial PRIMARY KEY,
    user_id integer NOT NULL REFERENCES users,
    title text NOT NULL,
    body text
);
CREATE TABLE comments (
    id serial PRIMARY KEY,
    post_id integer NOT NULL REFERENCES posts,
    body text NOT NULL
);

INSERT INTO users (name, email) VALUES ('Resident', 'resident@example.com');
INSERT INTO posts (user_id, title) VALUES (1, 'Here before the tests');
INSERT INTO comments (post_id, body) VALUES (1, 'And after them');
