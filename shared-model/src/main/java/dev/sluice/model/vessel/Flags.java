package dev.sluice.model.vessel;

import org.jspecify.annotations.Nullable;

/** The ISO 3166 code of the country or territory to which the ITU gave an MMSI's Maritime Identification Digits. */
public final class Flags {
    /** A number starts a run of consecutive MIDs. */
    private static final String RUNS = """
            201 AL AD AT PT BE BY BG VA CY CY DE CY GE MD MT AM 218 DE DK DK 224 ES ES FR FR FR MT FI FO GB GB GB GB
            GI GR HR GR GR GR MA HU NL NL NL IT MT MT IE IS LI LU MC PT MT NO NO NO 261 PL ME PT RO SE SE SK SM CH CZ
            TR UA RU MK LV EE LT SI RS
            301 AI 303 US AG AG CW AW BS BS BM BS BZ 314 BB 316 CA 319 KY 321 CR 323 CU 325 DM 327 DO 329 GP GD GL GT
            334 HN HN HT 338 US JM 341 KN 343 LC 345 MX 347 MQ MS 350 NI PA PA PA PA PA PA PA PR SV 361 PM TT 364 TC
            366 US US US US PA PA PA PA PA VC VC VC VG VI
            401 AF 403 SA 405 BD 408 BH 410 BT 412 CN CN CN 416 TW LK 419 IN 422 IR AZ 425 IQ 428 IL 431 JP JP 434 TM
            436 KZ UZ JO 440 KR KR 443 PS 445 KP 447 KW 450 LB KG 453 MO 455 MV 457 MN 459 NP 461 OM 463 PK 466 QA
            468 SY 470 AE AE TJ YE 475 YE 477 HK BA
            501 FR 503 AU 506 MM 508 BN 510 FM PW NZ 514 KH KH CX 518 CK 520 FJ 523 CC 525 ID 529 KI 531 LA 533 MY
            536 MP 538 MH 540 NC 542 NU 544 NR 546 PF 548 PH 550 TL 553 PG 555 PN 557 SB 559 AS 561 WS 563 SG SG SG SG
            TH 570 TO 572 TV 574 VN 576 VU VU WF
            601 ZA 603 AO 605 DZ 607 FR GB BI BJ BW CF CM 615 CG KM CV FR CI KM DJ EG 624 ET ER GA GH 629 GM GW GQ GN
            BF KE FR LR LR SS 642 LY 644 LS MU 647 MG 649 ML MZ 654 MR MW NE NG 659 NA RE RW SD SN SC SH SO SL ST SZ
            TD TG TN 674 TZ UG CD TZ ZM ZW
            701 AR 710 BR 720 BO 725 CL 730 CO 735 EC 740 FK 745 GF 750 GY 755 PY 760 PE 765 SR 770 UY 775 VE
            """;

    private static final @Nullable String[] BY_MID = new String[1000];

    static {
        int mid = 0;
        for (String word : RUNS.strip().split("\\s+")) {
            if (Character.isDigit(word.charAt(0))) {
                mid = Integer.parseInt(word);
            } else {
                BY_MID[mid++] = word;
            }
        }
    }

    private Flags() {}

    /** Null where the number names no country. */
    public static @Nullable String of(int mmsi) {
        return BY_MID[mmsi / belowMid(mmsi) % 1000];
    }

    /** The MID's place depends on the kind of station (ITU-R M.585). */
    private static int belowMid(int mmsi) {
        if (mmsi < 10_000_000 || mmsi >= 980_000_000) {
            return 10_000;
        }
        if (mmsi < 100_000_000 || mmsi / 100_000_000 == 8) {
            return 100_000;
        }
        return mmsi / 1_000_000 == 111 ? 1_000 : 1_000_000;
    }
}
