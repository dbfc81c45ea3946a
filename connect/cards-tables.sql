CREATE TABLE IF NOT EXISTS cards (
    card_id      text PRIMARY KEY,
    auto_payment boolean
);

CREATE TABLE IF NOT EXISTS transactions (
    transaction_id text PRIMARY KEY,
    card_id        text,
    amount         decimal
);
