package dev.strayd.sync;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;

/** How objects are named and stored on the remote. */
interface ObjectCodec {
    ObjectCodec PLAIN = new ObjectCodec() {
        @Override
        public String nameOf(String id) {
            return id;
        }

        @Override
        public byte[] seal(String object, String json) {
            return json.getBytes(UTF_8);
        }

        @Override
        public Optional<String> open(String object, byte[] stored) {
            return Optional.of(new String(stored, UTF_8));
        }
    };

    String nameOf(String id);

    byte[] seal(String object, String json);

    /** Empty unless these very bytes were sealed as that very object. */
    Optional<String> open(String object, byte[] stored);

    /** Spread over folders, so that a commit rewrites two small trees however many notes there are. */
    default String objectOf(String note) {
        String name = nameOf(note);
        return "notes/" + name.substring(name.length() - 2) + "/" + name;
    }

    default <T extends Record> Optional<T> open(String object, byte[] stored, Class<T> type) {
        return open(object, stored).flatMap(json -> RemoteJson.read(json, type));
    }
}
