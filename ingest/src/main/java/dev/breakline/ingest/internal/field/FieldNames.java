package dev.breakline.ingest.internal.field;

import dev.breakline.core.internal.common.InputLimits;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The names that vendors give to columns and fields, in any letter case, punctuation and several languages. */
public final class FieldNames {
    // Each line is a Role, a tier and its names, or a Hint and its names. A lower tier is preferred: see Meaning.
    private static final String VOCABULARY = """
            SYMBOL 0 symbol ticker sym tickersymbol tradingsymbol tckrsymb productid instid instrumentname
            SYMBOL 0 pair currencypair ccypair symbolid rawsymbol ric secid tscode símbolo simbolo symbole symbool
            SYMBOL 0 kürzel тикер инструмент sembol 代码 股票代码 证券代码 銘柄コード コード 종목코드 symroot instrument
            SYMBOL 1 security contract product asset stock coin isin wkn cusip seriesid code
            SYMBOL 2 name market entity country key instrumentid
            TIME 0 opentime timeopen starttime start periodstart windowstart timeperiodstart
            TIME 1 tradetime tradetimestamp transacttime transactiontime tsevent timeexchange exchangetime
            TIME 1 exchangetimestamp siptimestamp microtimestamp timestampns timestampus timestampms
            TIME 1 timestamp datetime time ts eventtime quotetime timems createtimems unixtimestamp unixtime unix epoch
            TIME 1 gmttime utctime timeutc datetimeutc timestamputc localtime executedat snappedat tstamp mts
            TIME 1 zeit uhrzeit zeitstempel zeitpunkt heure horodatage hora fechahora ora tijd tid czas saat время
            TIME 1 时间 時間 時刻 日時 시간 시각
            TIME 2 createdat createdtime createtime updatedat updatetime lastupdated latestupdate closetime timeclose endtime
            TIME 2 regularmarkettime lasttradetime
            TIME 3 tsrecv localtimestamp receivedat receipttimestamp
            DATE 0 date dates tradedate tradingdate traddt tradingday observationdate timeperiod dateutc dt dtyyyymmdd
            DATE 0 effectivedate asofdate datum fecha data dato dátum tarih tanggal ngày päivä дата
            DATE 0 日期 交易日期 日付 年月日 날짜 일자
            DATE 1 day period month quarter week year ds tag monat jahr jour mois année día mes año ano anno
            PRICE 0 price px tradeprice prc preis kurs prix cours precio preço prezzo prijs koers pris cena fiyat harga
            PRICE 0 цена 价格 價格 成交价 価格 가격
            CLOSE 0 close closeprice priceclose closingprice closing closelast clspric schluss schlusskurs clôture
            CLOSE 0 fermeture cierre fechamento chiusura slot slotkoers zamknięcie kapanış stängning закрытие
            CLOSE 0 收盘 收盘价 收盤 收盤價 終値 종가
            PRICE 1 last lastprice lastpx pxlast lasttradeprice lasttradedprice lastsaleprice latestprice ltp
            PRICE 1 zuletzt letzter dernier último laatste senaste ostatnio şimdi son terakhir lầncuối посл
            PRICE 1 regularmarketprice currentprice 最新价
            CLOSE 2 settle settlement settlementprice adjclose adjustedclose closeadj closeadjusted adjustedclosingprice
            PRICE 3 mid midprice midpoint obsvalue nav
            PRICE 4 value wert valeur valor valore waarde значение
            SIZE 0 size qty quantity sz tradesize volume vol basevolume volumefrom volumetraded totalvolume shares
            SIZE 0 tottrdqty totaltradedquantity sharestraded ttltradgvol pxvolume stück stücke menge volumen
            SIZE 0 quantité cantidad quantidade quantità volumi wolumen hacim volym объём 成交量 交易量 数量 出来高 거래량
            SIZE 1 amount tickvol tickvolume umsatz noofshrs tradevolume ttltrdqnty regularmarketvolume cumvolume
            SIZE 1 cumulativevolume
            SIZE 2 lastsize lastqty lastsz lastquantity lasttradedquantity lasttradesize ltq
            BID 0 bid bidprice bidpx bestbid bestbidprice bidpx00 bid1price pxbid bidclose closebid closeoutbid
            BID 0 bids0price bidprice1 bidprice0 bid1 bidpx1 geld geldkurs 买价
            ASK 0 ask askprice askpx bestask bestaskprice askpx00 ask1price pxask askclose closeask closeoutask
            ASK 0 asks0price askprice1 askprice0 ask1 askpx1 offer offerprice ofr brief briefkurs 卖价
            OPEN 0 open openprice priceopen openingprice opening opnpric pxopen erster eröffnung eröffn eröffnungskurs
            OPEN 0 ouverture ouv apertura abertura otwarcie açılış öppen pembukaan mở открытие откр
            OPEN 0 开盘 开盘价 開盤 開盤價 開市 始値 시가
            HIGH 0 high highprice pricehigh hghpric pxhigh hoch höchstkurs tageshoch haut plushaut máximo máxima
            HIGH 0 massimo hoog najwyższy yüksek högst tertinggi cao максимум макс max 最高 最高价 最高價 高 高値 고가
            HIGH 0 highestprice
            LOW 0 low lowprice pricelow lwpric pxlow tief tiefstkurs tagestief bas plusbas mínimo mínima
            LOW 0 laag najniższy düşük lägst terendah thấp минимум мин min 最低 最低价 最低價 低 安値 저가 lowestprice
            SYMBOL_PART underlying underlyingsymbol root base baseasset basecurrency baseccy fromsymbol fsym from
            SYMBOL_PART quote quoteasset quotecurrency quoteccy tosymbol tsym to series sctysrs class shareclass
            SYMBOL_PART symsuffix suffix optiontype optiontyp optntp right putcall callput cpflag cp
            CONTRACT_TERM strike strikeprice strikepr strkpric exerciseprice expiry expiration expirydate expirydt
            CONTRACT_TERM expirationdate xprydt exdate maturity maturitydate tenor contractmonth deliverymonth
            INSTRUMENT_CODE scname scripname securityname companyname company contractsymbol optionsymbol sccode
            INSTRUMENT_CODE scripcode securitycode securityid isincode instrumenttoken token conid permno figi
            VENUE exchange venue mic
            TRADE_ID tradeid trdmatchid matchid execid executionid aggtradeid tid tradeno tradenumber dealid
            SOME_ID id
            TRADE_SIZE size qty quantity sz tradesize
            ADJUSTED_CLOSE adjclose adjustedclose closeadj closeadjusted adjustedclosingprice
            ZONE timezone tz exchangetimezone exchangetimezonename timezonename zeitzone utcoffset gmtoffset
            CANCELLED cancelled canceled iscancelled iscanceled cancel cancelflag cancellation busted isbusted broken
            CANCELLED deleted isdeleted voided cancelindicator
            CORRECTION correction corr trcorr correctionindicator tradecorrectionindicator status tradestatus state
            CORRECTION cond condition conditions tradecondition salecondition trscond tradetype
            CORRECTION saleconditions tradeconditions conditioncode conditioncodes condcode condcodes salecond
            """;

    private static final Pattern NOT_A_LETTER = Pattern.compile("[^\\p{L}\\p{N}%]+");
    // What is stripped from an unknown name: numbering before it, as in "4. close", or a translation, unit or currency
    // after it, as in "Price (USD)".
    private static final Pattern ORNAMENT =
            Pattern.compile("(?i)^\\d{1,2}[a-z]?\\. |/\\P{ASCII}.*|[(\\[][^()\\[\\]]*[)\\]]\\s*$"
                    + "|(?<=[ _]|(?-i:[a-z](?=[A-Z])))(usd[tc]?|eur|gbp|jpy|chf|inr|btc|eth)\\s*$");
    private static final Sense UNKNOWN = new Sense(null, null);
    private static final Map<String, Sense> SENSES = senses();
    private static final int MOST_REMEMBERED = 4096;
    private static final Map<String, Sense> REMEMBERED = new ConcurrentHashMap<>();

    private record Sense(
            @Nullable Meaning meaning, @Nullable Hint hint) {}

    private FieldNames() {}

    /** What {@code name} stands for, with or without a unit after it; null if it is not a known name. */
    public static @Nullable Meaning meaning(String name) {
        return sense(name).meaning();
    }

    public static @Nullable Hint hint(String name) {
        return sense(name).hint();
    }

    /** The name in lower case without accents, spaces or punctuation. */
    public static String plain(String name) {
        String decomposed = Normalizer.normalize(name, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
        return NOT_A_LETTER.matcher(decomposed).replaceAll("").replace('ı', 'i');
    }

    private static Sense sense(String name) {
        Sense known = name.length() > InputLimits.SYMBOL_CHARS ? UNKNOWN : REMEMBERED.get(name);
        if (known != null) {
            return known;
        }
        if (REMEMBERED.size() > MOST_REMEMBERED) {
            REMEMBERED.clear();
        }
        return REMEMBERED.computeIfAbsent(name, FieldNames::lookUp);
    }

    private static Sense lookUp(String name) {
        Sense whole = SENSES.get(plain(name));
        return whole != null
                ? whole
                : SENSES.getOrDefault(plain(ORNAMENT.matcher(name).replaceAll("")), UNKNOWN);
    }

    private static Map<String, Sense> senses() {
        Map<String, Sense> senses = new HashMap<>();
        for (String line : VOCABULARY.lines().toList()) {
            String[] words = line.split(" ", -1);
            boolean role = Character.isDigit(words[1].charAt(0));
            for (int i = role ? 2 : 1; i < words.length; i++) {
                Sense known = senses.getOrDefault(plain(words[i]), UNKNOWN);
                if (!role) {
                    senses.put(plain(words[i]), new Sense(known.meaning(), Hint.valueOf(words[0])));
                } else if (known.meaning() == null) {
                    senses.put(
                            plain(words[i]),
                            new Sense(
                                    new Meaning(Role.valueOf(words[0]), Integer.parseInt(words[1]), senses.size()),
                                    null));
                }
            }
        }
        return senses;
    }
}
