package dev.strayd.sync;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;

/** Names the objects on the remote, and converts their JSON to and from the bytes that are stored there. */
interface ObjectCodec {
    ObjectCodec PLAIN = new ObjectCodec() {
        @Override
        public String nameOf(String id) {
            return id;
        }

        @Override
        public byte[] encode(String object, String json) {
            return json.getBytes(UTF_8);
        }

        @Override
        public Optional<String> decode(String object, byte[] stored) {
            return Optional.of(new String(stored, UTF_8));
        }
    };

    String nameOf(String id);

    byte[] encode(String object, String json);

    /** Returns an object's JSON, or empty if the bytes were not encoded for the object with this name. */
    Optional<String> decode(String object, byte[] stored);

    /** Returns a note's path on the remote. Notes are spread over folders, so a commit rewrites only small trees. */
    default String objectOf(String note) {
        String name = nameOf(note);
        return "notes/" + name.substring(name.length() - 2) + "/" + name;
    }

    default <T extends Record> Optional<T> decode(String object, byte[] stored, Class<T> type) {
        return decode(object, stored).flatMap(json -> RemoteJson.read(json, type));
    }
}
