-- The build runs flint on this folder, so that the bytecode holds the code that everyday SQL needs.
CREATE TABLE IF NOT EXISTS clicks (
  user_id BIGINT NOT NULL,
  `page` VARCHAR(200) COMMENT 'without the host',
  price DECIMAL(10, 2),
  tags ARRAY<STRING>,
  labels MAP<STRING, STRING>,
  device ROW<os STRING, mobile BOOLEAN>,
  clicked_at TIMESTAMP_LTZ(3) METADATA FROM 'timestamp',
  taxed AS price * 1.19,
  WATERMARK FOR clicked_at AS clicked_at - INTERVAL '10' SECOND
) WITH (
  'connector' = 'kafka',
  'topic' = 'clicks',
  'properties.bootstrap.servers' = '${BROKERS}',
  'scan.startup.mode' = 'earliest-offset',
  'format' = 'json'
);

CREATE TABLE users (
  id BIGINT,
  name STRING,
  plan STRING,
  born DATE,
  visits INT,
  changed_at TIMESTAMP(3),
  WATERMARK FOR changed_at AS changed_at,
  PRIMARY KEY (id) NOT ENFORCED
) WITH (
  'connector' = 'upsert-kafka',
  'topic' = 'users',
  'properties.bootstrap.servers' = '${BROKERS}',
  'key.format' = 'json',
  'value.format' = 'json'
);
