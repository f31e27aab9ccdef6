CREATE VIEW spending AS
WITH numbered AS (
  SELECT user_id, price, clicked_at, ROW_NUMBER() OVER (PARTITION BY user_id ORDER BY clicked_at DESC) AS place
  FROM clicks
  WHERE `page` LIKE '/shop/%' AND price IS NOT NULL
)
SELECT u.id, DATE_FORMAT(n.clicked_at, 'yyyy-MM') AS billed_in, COUNT(DISTINCT n.place) AS clicks,
  SUM(CASE WHEN u.plan = 'free' THEN 0 ELSE n.price END) AS spent, MAX(COALESCE(n.price, 0)) AS dearest
FROM numbered AS n
LEFT JOIN users AS u ON u.id = n.user_id AND u.plan IN ('free', 'paid')
WHERE n.place <= 100
GROUP BY u.id, DATE_FORMAT(n.clicked_at, 'yyyy-MM');

CREATE VIEW traffic AS
SELECT window_start, CAST(COUNT(*) AS INT) AS clicks
FROM TABLE(TUMBLE(TABLE clicks, DESCRIPTOR(clicked_at), INTERVAL '1' HOUR))
GROUP BY window_start, window_end;
