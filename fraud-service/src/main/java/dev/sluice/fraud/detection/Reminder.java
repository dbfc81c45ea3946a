package dev.sluice.fraud.detection;

import dev.sluice.fraud.storage.Packer;

/** What a stored reminder asks for. The names are stored. */
enum Reminder {
    CHECK_IDLE,
    FORGET_IDS;

    Packer about(byte[] key) {
        return new Packer(192).text(name()).bytes(key);
    }
}
