# Prints the one directory that best matches the words, followed by a slash, or nothing if there is no clear match.
# It must choose as the daemon's GET /paths/jump does. When it prints nothing, the shell asks the daemon.
#
#     LC_ALL=C awk -f jump.awk TABLE SECONDS_SINCE_1970 CURRENT_DIRECTORY WORD...

function replace(text, old, new,    done, at) {
    while ((at = index(text, old)) > 0) {
        done = done substr(text, 1, at - 1) new
        text = substr(text, at + length(old))
    }
    return done text
}

function last_index(text, word,    found, at) {
    found = 0
    while ((at = index(substr(text, found + 1), word)) > 0)
        found += at
    return found
}

function has_words(path,    n, at) {
    for (n = count; n > 0; n--) {
        at = last_index(path, words[n])
        if (!at || (n == count && index(substr(path, at + length(words[n])), "/")))
            return 0
        path = substr(path, 1, at - 1)
    }
    return 1
}

function has_tag(tags,    at) {
    at = index(tags, " " tag "=")
    return at ? substr(tags, at + length(tag) + 2) / 1000 > now : index(tags, " " tag " ")
}

function score(rank, age) {
    return rank * (age < 3600 ? 4 : age < 86400 ? 2 : age < 604800 ? 0.5 : 0.25)
}

function consider(path, points) {
    if (path == here)
        stay = path
    else if (best == "" || points > most) {
        best = path
        most = points
        tied = 0
    } else if (points == most)
        tied = 1
}

BEGIN {
    FS = "\t"
    now = ARGV[2] + 0
    here = ARGV[3]
    for (n = 4; n < ARGC; n++) {
        if (ARGV[n] == "" || ARGV[n] ~ /[*?\001\t\n]/)
            exit
        words[++count] = tolower(ARGV[n])
    }
    if (count == 1 && ARGV[4] !~ /[ =]/)
        tag = ARGV[4]
    while (count && (getline < ARGV[1]) > 0) {
        if ($1 == "=") {
            for (n = 1; n <= count; n++)
                words[n] = replace(words[n], $2, $3)
            continue
        }
        is_tagged = tag != "" && has_tag($3)
        if (!is_tagged && !has_words($4))
            continue
        path = replace(replace(replace($5, "%09", "\t"), "%0A", "\n"), "%25", "%")
        if (is_tagged)
            tagged[++tagged_count] = path
        else
            consider(path, score($1, now - $2))
    }
    answer = tagged_count ? (tagged_count == 1 ? tagged[1] : "") : best == "" ? stay : tied ? "" : best
    if (answer != "")
        print answer "/"
    exit
}
