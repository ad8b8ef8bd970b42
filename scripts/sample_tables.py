"""The names and rough outlines that make_samples.py adds to its sources."""

# For names that are too long, have lost letters, or change along a river.
BETTER_NAMES = {
    "Principado de Asturias": "Asturias",
    "Comunidad de Madrid": "Madrid",
    "Región de Murcia": "Murcia",
    "Comunidad Foral de Navarra": "Navarra",
    "Cataluña/Catalunya": "Catalunya",
    "País Vasco/Euskadi": "Euskadi",
    "Bosnia and Herz.": "Bosnia and Herzegovina",
    "Macedonia": "North Macedonia",
    "Faeroe Is.": "Faroe Islands",
    "Vnern": "Vänern",
    "Vttern": "Vättern",
    "Mlaren": "Mälaren",
    "Hjlmaren": "Hjälmaren",
    "Pijnne": "Päijänne",
    "Inarijrvi": "Inarijärvi",
    "Oulujrvi": "Oulujärvi",
    "Pyhjrvi": "Pyhäjärvi",
    "Storsjn": "Storsjön",
    "Vorts Jrv": "Võrtsjärv",
    "Mio": "Miño",
    "Zncara": "Záncara",
    "Donau": "Danube",
    "Rhein": "Rhine",
    "Rhin": "Rhine",
    "Dnepre": "Dnipro",
    "Drau": "Drava",
    "Tisa": "Tisza",
    "Svernaya Dvina": "Northern Dvina",
}

# No registry package has the seas, so each is a rough box (west, south, east, north) less the land.
Seas = dict[str, tuple[float, float, float, float]]
SPANISH_SEAS: Seas = {
    "Mar Cantábrico": (-8, 43.3, -1.5, 44.8),
    "Mar Mediterráneo": (-0.8, 36.6, 4.8, 38.9),
    "Golfo de Cádiz": (-8.6, 35.9, -6.2, 37.2),
    "Mar de Alborán": (-5.2, 35.3, -2, 36.8),
    "Océano Atlántico": (-12.5, 38.5, -8.8, 43),
}
EUROPEAN_SEAS: Seas = {
    "Atlantic Ocean": (-28, 44, -11, 58),
    "Norwegian Sea": (-6, 63, 10, 69),
    "North Sea": (-2, 53, 8.5, 60),
    "Baltic Sea": (14.5, 54, 22, 59.3),
    "Gulf of Bothnia": (17, 60.5, 25.5, 65.8),
    "Bay of Biscay": (-8, 43.4, -1, 47.6),
    "Mediterranean Sea": (0, 36.5, 9, 42),
    "Tyrrhenian Sea": (9.7, 38.2, 15.6, 41.8),
    "Adriatic Sea": (13, 41.5, 19.5, 45.5),
    "Ionian Sea": (15.8, 35.8, 21.3, 39.8),
    "Black Sea": (27.5, 41, 41.8, 45.2),
}
OCEANS: Seas = {
    "North Atlantic Ocean": (-62, 18, -20, 45),
    "South Atlantic Ocean": (-35, -45, 8, -12),
    "North Pacific Ocean": (-175, 10, -125, 45),
    "South Pacific Ocean": (-160, -50, -85, -12),
    "Indian Ocean": (55, -40, 105, -5),
    "Southern Ocean": (-20, -66, 100, -54),
}

# GeoNames lists many names for a city and no language. Of those, these are the ones in local use.
LOCAL_NAMES = {
    "EG": "القاهرة;الإسكندرية;أسوان;أسيوط",
    "SA": "الرياض;جدة;الدمام;تبوك;أبها;المدينة المنورة",
    "IQ": "بغداد;البصرة;الموصل",
    "SY": "دمشق;حلب",
    "YE": "صنعاء;عدن;المكلا",
    "OM": "مسقط;صلالة",
    "AE": "دبي",
    "SD": "الخرطوم;بورتسودان",
    "IR": "تهران;مشهد;اصفهان;شیراز;تبریز;کرمان;زاهدان",
    "AF": "کابل;هرات",
    "PK": "کراچی;لاہور;پشاور;کوئٹہ",
    "IL": "תל אביב;חיפה;באר שבע;אילת",
    "IN": "मुम्बई;दिल्ली;कोलकाता;चेन्नई;बंगलौर;हैदराबाद;अहमदाबाद;पुणे;जयपुर;लखनऊ;नागपुर;भोपाल;"
    "पटना;जोधपुर;श्रीनगर;भुवनेश्वर;गुवाहाटी;रायपुर;तिरुवनन्तपुरम",
    "NP": "काठमाडौं",
    "CN": "上海;北京;广州;成都;天津;武汉;西安;南京;杭州;重庆;青岛;沈阳;哈尔滨;大连;长春;厦门;济南;"
    "太原;郑州;昆明;南宁;福州;长沙;贵阳;乌鲁木齐;兰州;海口;拉萨;西宁;银川;呼和浩特;喀什",
    "TW": "臺北市;高雄",
    "JP": "東京;大阪;名古屋;札幌;福岡;広島;仙台;新潟;鹿児島;那覇",
    "KR": "서울;부산;광주",
}
