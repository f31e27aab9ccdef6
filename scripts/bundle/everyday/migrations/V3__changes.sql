ALTER TABLE users ADD country STRING AFTER name;
ALTER TABLE users RENAME visits TO sessions;
ALTER TABLE users MODIFY sessions BIGINT;
ALTER TABLE users DROP born;
ALTER TABLE users SET ('sink.parallelism' = '2');
